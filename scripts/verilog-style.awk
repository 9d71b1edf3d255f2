# What Verilator does not check in Verilog files:
# - Statements and lists indent by four spaces. The rest of an expression may line up with its start.
# - Each parameter has a comment, on its line or just above. Models of cells follow their vendors.

function complain(message) {
    print FILENAME ":" FNR ": " message
    failed = 1
}

{
    code = $0
    sub(/ *(\/\/.*|\/\*.*\*\/)? *$/, "", code)
}

code != "" && !/^`/ {
    starts = before ~ /(;|\(|begin|begin : [a-z_0-9]+|end[a-z]*|generate)$/
    listed = code ~ /^ *(\.|parameter |(input|output|inout) +(wire|reg|logic) )/
    if (/\t/ || (starts || listed) && code !~ /^(    )*[^ ]/) complain("indent by four spaces")
    before = code
}

code ~ /^ *parameter / && FILENAME !~ /\/cells\// && !/\/\/ / && above !~ /^ *\/\/ / {
    complain("say what this parameter means")
}

{ above = $0 }

END { exit failed }
