/* Records and classes, in the spelling of C, Java or Pascal. */
%{
use super::{Declaration, Field, Member, Name};
%}

%token <&'input str> NAME "name" NUMBER "number"
%token CLASS "`class`" RECORD "`struct`" EXTENDS "`extends`" STATIC "`static`" TYPE "`type`"
%token END "`end`" DOTS "`..`" PARAMETERS "`( )`"
%type <Vec<Declaration<'input>>> declarations
%type <Declaration<'input>> declaration
%type <Vec<Name<'input>>> parents
%type <Vec<Member<'input>>> members member fields typed_fields
%type <Vec<(Name<'input>, bool, u128)>> declarators
%type <(Name<'input>, bool, u128)> declarator
%type <Member<'input>> typed_field
%type <Name<'input>> name
%type <u128> elements number

%%

declarations
    : %empty                                    { Vec::new() }
    | declarations declaration                  { $1.push($2); $1 }
    | declarations ';'                          { $1 }
    ;

declaration
    : TYPE name ':' number                      { Declaration::Type($2, $4) }
    | RECORD name '{' members '}'               { Declaration::Record($2, $4) }
    | RECORD name typed_fields END              { Declaration::Record($2, $3) }
    | RECORD typed_fields END                   { Declaration::Record(("record", @1.into()), $2) }
    | CLASS name parents '{' members '}'        { Declaration::Class($2, $3, $5) }
    ;

parents
    : %empty                                    { Vec::new() }
    | EXTENDS separated_nonempty_list(',', name)
                                                { $2 }
    | ':' separated_nonempty_list(',', name)    { $2 }
    ;

members
    : %empty                                    { Vec::new() }
    | members member                            { $1.extend($2); $1 }
    | members ';'                               { $1 }
    ;

member
    : fields
    | typed_field                               { vec![$1] }
    | typed_field ','                           { vec![$1] }
    | name name PARAMETERS                      { vec![Member::Method($2)] }
    | STATIC name name PARAMETERS               { vec![Member::Static($3)] }
    | STATIC name declarators
        { $3.into_iter().map(|it| Member::Static(it.0)).collect() }
    ;

fields
    : name declarators
        {
            let kind = $1;
            let field = |(name, is_pointer, count)| Member::Field(Field { name, kind, is_pointer, count });
            $2.into_iter().map(field).collect()
        }
    ;

declarators
    : declarator                                { vec![$1] }
    | declarators ',' declarator                { $1.push($3); $1 }
    ;

declarator
    : name elements                             { ($1, false, $2) }
    | '*' name elements                         { ($2, true, $3) }
    ;

typed_fields
    : typed_field                               { vec![$1] }
    | typed_fields typed_field                  { $1.push($2); $1 }
    | typed_fields ','                          { $1 }
    | typed_fields ';'                          { $1 }
    ;

typed_field
    : name ':' name elements
        { Member::Field(Field { name: $1, kind: $3, is_pointer: false, count: $4 }) }
    ;

elements
    : %empty                                    { 1 }
    | elements '[' number ']'                   { $1.saturating_mul($3) }
    | elements '[' number DOTS number ']'       { $1.saturating_mul(($5 + 1).saturating_sub($3)) }
    ;

number
    : NUMBER                                    { $1.parse::<u64>()?.into() }
    ;

name
    : NAME                                      { ($1, @1.into()) }
    ;
