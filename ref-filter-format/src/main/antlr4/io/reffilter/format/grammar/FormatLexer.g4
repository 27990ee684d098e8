// The words of git's format strings and sort keys. A character means something else in each mode.
lexer grammar FormatLexer;

// A WORD that names a block. Only the set of atoms knows which do, so SyntaxParser gives this type.
tokens { BLOCK }

OPEN     : '%(' -> pushMode(IN_ATOM) ;
PERCENT  : '%%' ;
HEX_BYTE : '%' [0-9a-fA-F] [0-9a-fA-F] ;
TEXT     : ~'%'+ | '%' ;

mode IN_ATOM;
STAR  : '*' ;
IF    : 'if' ;
THEN  : 'then' ;
ELSE  : 'else' ;
END   : 'end' ;
ALIGN : 'align' ;
// A second star makes a name that no atom has, so that the error can say so.
WORD  : (~[*:)] | '**') ~[:)]* ;
COLON : ':' -> mode(IN_ARGUMENTS) ;
CLOSE : ')' -> popMode ;

// Arguments have no escapes, and end at the first closing parenthesis.
mode IN_ARGUMENTS;
ARGUMENT_TEXT   : ~')'+ ;
ARGUMENTS_CLOSE : ')' -> type(CLOSE), popMode ;

// A sort key has no parentheses around it, so its arguments run to its end.
mode IN_SORT_KEY;
MINUS     : '-' ;
ORDER     : 'version' | 'v' | 'semver' | 'release' ;
KEY_STAR  : '*' -> type(STAR) ;
KEY_COLON : ':' -> type(COLON) ;
KEY_WORD  : ~[*:-] ~':'* -> type(WORD) ;
