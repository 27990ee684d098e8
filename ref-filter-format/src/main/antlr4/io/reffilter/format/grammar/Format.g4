// git's format strings. An atom's name and arguments are checked later, by the atom itself.
grammar Format;

format      : sequence EOF ;
sequence    : (TEXT | ATOM | conditional | aligned)* ;
conditional : IF test=sequence THEN whenTrue=sequence (ELSE whenFalse=sequence)? END ;
aligned     : ALIGN sequence END ;

IF       : OPEN 'if' CLOSE ;
THEN     : OPEN 'then' CLOSE ;
ELSE     : OPEN 'else' CLOSE ;
END      : OPEN 'end' CLOSE ;
ALIGN    : OPEN 'align' CLOSE ;
ATOM     : '%(' ~')'* ')' ;
UNCLOSED : '%(' ~')'* ;

// %% and %xx stay in the text, so that %%( opens no atom.
TEXT     : (~'%' | '%' ~'(')+ | '%' ;

fragment OPEN  : '%(' '*'? ;
fragment CLOSE : (':' ~')'*)? ')' ;
