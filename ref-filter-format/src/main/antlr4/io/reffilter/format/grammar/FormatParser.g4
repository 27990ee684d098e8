// Git's format strings and sort keys, and our conditions. Each atom splits its own arguments, since
// git's atoms differ there. SyntaxParser makes a node of each rule that it has a kind for.
parser grammar FormatParser;

options { tokenVocab = FormatLexer; }

format      : part* EOF ;
sequence    : part* ;
part        : text | escape | atom | conditional | aligned | block ;
text        : TEXT ;
escape      : PERCENT | HEX_BYTE ;
atom        : OPEN star? name? (COLON arguments?)? CLOSE ;

conditional : ifTag sequence thenTag sequence (elseTag sequence)? endTag ;
aligned     : alignTag sequence endTag ;
block       : blockTag sequence endTag ;
ifTag       : OPEN star? ifName (COLON arguments?)? CLOSE ;
thenTag     : OPEN star? thenName (COLON arguments?)? CLOSE ;
elseTag     : OPEN star? elseName (COLON arguments?)? CLOSE ;
endTag      : OPEN star? endName (COLON arguments?)? CLOSE ;
alignTag    : OPEN star? alignName (COLON arguments?)? CLOSE ;
blockTag    : OPEN star? blockName (COLON arguments?)? CLOSE ;
ifName      : IF ;
thenName    : THEN ;
elseName    : ELSE ;
endName     : END ;
alignName   : ALIGN ;
blockName   : BLOCK ;

star        : STAR ;
name        : WORD ;
arguments   : ARGUMENT_TEXT ;

sortKey      : descending? (order COLON)? keyAtom EOF ;
descending   : MINUS ;
order        : ORDER ;
keyAtom      : star? keyName? (COLON keyArguments?)? ;
keyName      : ~COLON+ ;
keyArguments : ~EOF+ ;

// A chain is a loop and not a recursion, so only parentheses need a deeper stack.
condition : either EOF ;
either    : both (OR both)* ;
both      : negation (AND negation)* ;
negation  : notWord* (group | test) ;
notWord   : NOT ;
group     : LEFT either RIGHT ;
test      : operand (operator operand)? ;
operator  : OPERATOR ;
operand   : atom | value ;
value     : QUOTED | BARE ;
