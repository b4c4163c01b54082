%option token-type="Token"
%{
use super::Token;
%}
part    [0-9]{1,3}

%%

{part}(\.{part}){3}         return Token::Address;
[0-9]{4}-[0-9]{2}-[0-9]{2}  return Token::Date;
[0-9]{2}:[0-9]{2}:[0-9]{2}  return Token::Time;
[0-9]+(\.[0-9]+)?           return Token::Number;
GET|POST|PUT|DELETE         return Token::Method;
[A-Za-z]+                   return Token::Word;
"/"[^ \n"]*                 return Token::Path;
\"[^"\n]*\"                 return Token::Quoted;
[-=\[\]]                    return Token::Mark;
\n                          return Token::Newline;
" "                         ;
