%option noyywrap never-interactive 8bit

%%

[ \t\r\n]+                  ;
[A-Za-z_][A-Za-z_0-9]*      { *value = yyleng; return NAME; }
[0-9]+                      { *value = yyleng; return NUMBER; }
"||"                        { return OR; }
"&&"                        { return AND; }
"=="                        { return EQ; }
"!="                        { return NE; }
"<="                        { return LE; }
">="                        { return GE; }
"<<"                        { return SHL; }
">>"                        { return SHR; }
[][|^&<>+*/%=?:;!~().,-]    { return *yytext; }
