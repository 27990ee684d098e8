// The words of format strings, sort keys and conditions. A character means something else in each mode.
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

// The names of atoms are read as in a format, so OPEN leads to the same modes.
mode IN_CONDITION;
ATOM_OPEN : '%(' -> type(OPEN), pushMode(IN_ATOM) ;
BLANKS    : [ \t\r\n]+ -> skip ;
LEFT      : '(' ;
RIGHT     : ')' ;
AND       : [aA] [nN] [dD] | '&&' ;
OR        : [oO] [rR] | '||' ;
NOT       : [nN] [oO] [tT] | '!' ;
OPERATOR  : '=' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '~' ;
QUOTED    : '"' ('\\' . | ~["\\])* '"' | '\'' ('\\' . | ~['\\])* '\'' ;
BARE      : ~[ \t\r\n()=!<>~&|"'] ~[ \t\r\n()=!<>~&|]* ;
// A quote that is never closed, or half of && or ||.
STRAY     : . ;
