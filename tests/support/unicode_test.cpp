#include "support/unicode.hpp"

#include <gmock/gmock.h>

#include "support/text.hpp"

namespace tfpgen {
namespace {

TEST(Unicode, ACharacterIsReadWhateverFollowsIt) {
  EXPECT_THAT(first_character("a\xff"), testing::FieldsAre(U'a', 1));
  EXPECT_THAT(first_character("\u00e9\u20ac"), testing::FieldsAre(0xe9, 2));
  EXPECT_THAT(first_character("\u20ac\u20ac"), testing::FieldsAre(0x20ac, 3));
  EXPECT_THAT(first_character("\U0001F600\x80"), testing::FieldsAre(0x1f600, 4));
}

// Stray, cut short, overlong, a surrogate, and beyond the last character.
TEST(Unicode, WhatIsNotUtf8IsLatin1) {
  for (const std::string text :
       {"\x92", "\xe9t", "\xe2\x82", "\xc0\xa0", "\xed\xa0\x80", "\xf4\x90\x80\x80"}) {
    EXPECT_THAT(first_character(text), testing::FieldsAre(text[0] & 0xff, 1));
    EXPECT_FALSE(first_character(text).is_utf8());
    EXPECT_EQ(count_characters(text + "\u20ac"), text.size() + 1);
  }
}

TEST(Unicode, AQuoteIsCutBetweenCharacters) {
  const std::string start(117, 'a');
  EXPECT_EQ(in_quotes(start + "\u20ac"), '"' + start + "\u20ac\"");
  EXPECT_EQ(in_quotes(start + "\u20acb"), '"' + start + "\u20ac...\"");
  EXPECT_EQ(in_quotes(start + "a\u20ac"), '"' + start + "a...\"");
}

}  // namespace
}  // namespace tfpgen
