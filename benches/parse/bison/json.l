%option noyywrap never-interactive 8bit

%%

[ \t\r\n]+                                      ;
\"([^"\\]|\\.)*\"                               { value->text = (struct text){yytext, yyleng}; return STRING; }
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  { value->text = (struct text){yytext, yyleng}; return NUMBER; }
true                                            { return TRUE; }
false                                           { return FALSE; }
null                                            { return NIL; }
[][{}:,]                                        { return *yytext; }
