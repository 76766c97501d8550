//! Other shapes of token and of input.

use logos::Logos;

use crate::{Use, kind, mix, modes, whole};

pub const USES: &[Use] = &[
    ("inputs of ten bytes", "sums", |text| text.as_bytes().chunks(10).map(bytes::<Sum>).fold(0, u64::wrapping_add)),
    ("log lines as bytes", "log", |text| text.lines().map(|line| bytes::<Log>(line.as_bytes())).fold(0, u64::wrapping_add)),
    ("caseless SQL", "sql", whole::<Sql>),
    ("words in other scripts", "scripts", whole::<Words>),
    ("templates by morph", "template", modes::by_morph),
    ("templates by native modes", "template", modes::by_modes),
    ("keywords that end in `\\b`", "js", whole::<Bounded>),
    ("input full of errors", "markdown", whole::<Strict>),
];

fn bytes<T: for<'s> Logos<'s, Source = [u8], Extras = ()>>(text: &[u8]) -> u64 {
    let (mut lex, mut sum) = (T::lexer(text), 0);
    while let Some(token) = lex.next() { sum = mix(sum, kind(&token), lex.span()) }
    sum
}

#[derive(Logos)]
#[logos(utf8 = false, skip r"[ \t]+")]
enum Sum {
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex("[a-z_][a-z0-9_]*")] Name,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Times, #[token("/")] Over, #[token("**")] Power,
    #[token("(")] Open, #[token(")")] Close,
}

#[derive(Logos)]
#[logos(utf8 = false, skip " +")]
enum Log {
    #[regex(r"[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?Z")] Time,
    #[regex(r"[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}")] Address,
    #[regex("TRACE|DEBUG|INFO|WARN|ERROR")] Level,
    #[regex("GET|POST|PUT|DELETE")] Method,
    #[regex("[0-9]+")] Number,
    #[regex("[0-9]+(ms|s)")] Duration,
    #[regex("[a-z_][a-z0-9_.]*")] Word,
    #[regex(r"/[-a-zA-Z0-9_./?&%]*")] Path,
    #[regex(br#"(?-u)"([^"\\]|\\.)*""#)] Quoted,
    #[token("=")] Equals, #[token("[")] Left, #[token("]")] Right, #[token(":")] Colon,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"--[^\n]*", allow_greedy = true))]
enum Sql {
    #[token("select", ignore(case))] Select, #[token("from", ignore(case))] From,
    #[token("where", ignore(case))] Where, #[token("and", ignore(case))] And,
    #[token("or", ignore(case))] Or, #[token("not", ignore(case))] Not,
    #[token("in", ignore(case))] In, #[token("is", ignore(case))] Is,
    #[token("null", ignore(case))] Null, #[token("as", ignore(case))] As,
    #[token("on", ignore(case))] On, #[token("join", ignore(case))] Join,
    #[token("left", ignore(case))] Left, #[token("inner", ignore(case))] Inner,
    #[token("group", ignore(case))] Group, #[token("by", ignore(case))] By,
    #[token("order", ignore(case))] Order, #[token("having", ignore(case))] Having,
    #[token("limit", ignore(case))] Limit, #[token("insert", ignore(case))] Insert,
    #[token("into", ignore(case))] Into, #[token("values", ignore(case))] Values,
    #[token("update", ignore(case))] Update, #[token("set", ignore(case))] Set,
    #[token("delete", ignore(case))] Delete, #[token("create", ignore(case))] Create,
    #[token("table", ignore(case))] Table, #[token("alter", ignore(case))] Alter,
    #[token("drop", ignore(case))] Drop, #[token("index", ignore(case))] Index,
    #[token("view", ignore(case))] View, #[token("primary", ignore(case))] Primary,
    #[token("key", ignore(case))] Key, #[token("foreign", ignore(case))] Foreign,
    #[token("references", ignore(case))] References, #[token("constraint", ignore(case))] Constraint,
    #[token("default", ignore(case))] Default, #[token("unique", ignore(case))] Unique,
    #[token("check", ignore(case))] Check, #[token("case", ignore(case))] Case,
    #[token("when", ignore(case))] When, #[token("then", ignore(case))] Then,
    #[token("else", ignore(case))] Else, #[token("end", ignore(case))] End,
    #[token("distinct", ignore(case))] Distinct, #[token("union", ignore(case))] Union,
    #[token("exists", ignore(case))] Exists, #[token("between", ignore(case))] Between,
    #[token("like", ignore(case))] Like, #[token("begin", ignore(case))] Begin,
    #[token("commit", ignore(case))] Commit, #[token("rollback", ignore(case))] Rollback,
    #[token("function", ignore(case))] Function, #[token("returns", ignore(case))] Returns,
    #[token("trigger", ignore(case))] Trigger, #[token("temporary", ignore(case))] Temporary,
    #[token("materialized", ignore(case))] Materialized, #[token("concurrently", ignore(case))] Concurrently,
    #[regex("[a-zA-Z_][a-zA-Z0-9_$]*")] Name,
    #[regex(r#""([^"]|"")*""#)] QuotedName,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex("'([^']|'')*'")] Text,
    #[token("(")] Open, #[token(")")] Close, #[token(",")] Comma, #[token(";")] Semi, #[token(".")] Dot,
    #[regex(r"[-+*/%=<>:\[\]$@&|~#^?!]|<=|>=|<>|::|\|\|")] Operator,
}

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Words {
    #[regex(r"\p{L}[\p{L}\p{M}]*")] Word,
    #[regex("[0-9]+")] Number,
    #[regex(r"[!-/:-@\[-`{-~]")] Sign,
    #[regex("[«»—…、。]")] OtherSign,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\n]*", allow_greedy = true))]
enum Bounded {
    #[regex(r"async(?-u:\b)", priority = 9)] Async, #[regex(r"await(?-u:\b)", priority = 9)] Await,
    #[regex(r"break(?-u:\b)", priority = 9)] Break, #[regex(r"case(?-u:\b)", priority = 9)] Case,
    #[regex(r"catch(?-u:\b)", priority = 9)] Catch, #[regex(r"class(?-u:\b)", priority = 9)] Class,
    #[regex(r"const(?-u:\b)", priority = 9)] Const, #[regex(r"continue(?-u:\b)", priority = 9)] Continue,
    #[regex(r"else(?-u:\b)", priority = 9)] Else, #[regex(r"extends(?-u:\b)", priority = 9)] Extends,
    #[regex(r"false(?-u:\b)", priority = 9)] False, #[regex(r"for(?-u:\b)", priority = 9)] For,
    #[regex(r"function(?-u:\b)", priority = 9)] Function, #[regex(r"if(?-u:\b)", priority = 9)] If,
    #[regex(r"let(?-u:\b)", priority = 9)] Let, #[regex(r"new(?-u:\b)", priority = 9)] New,
    #[regex(r"null(?-u:\b)", priority = 9)] Null, #[regex(r"of(?-u:\b)", priority = 9)] Of,
    #[regex(r"return(?-u:\b)", priority = 9)] Return, #[regex(r"static(?-u:\b)", priority = 9)] Static,
    #[regex(r"this(?-u:\b)", priority = 9)] This, #[regex(r"throw(?-u:\b)", priority = 9)] Throw,
    #[regex(r"true(?-u:\b)", priority = 9)] True, #[regex(r"try(?-u:\b)", priority = 9)] Try,
    #[regex(r"typeof(?-u:\b)", priority = 9)] Typeof, #[regex(r"while(?-u:\b)", priority = 9)] While,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
    #[regex("[0-9]+")] Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|`([^`\\]|\\.)*`"#)] Text,
    #[regex(r"[(\[{]")] Open, #[regex(r"[)\]}]")] Close, #[token(",")] Comma, #[token(".")] Dot,
    #[regex(r"[-+*/%&|^~<>=!?:;#$]|=>|===|&&|\|\|")] Operator,
}

/// Data in which only a few words are allowed, so that most of any prose is errors.
#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Strict {
    #[token("true")] True, #[token("false")] False, #[token("null")] Null,
    #[regex(r"-?[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r#""([^"\\\n]|\\.)*""#)] Text,
    #[regex(r"[{\[]")] Open, #[regex(r"[}\]]")] Close, #[token(":")] Colon, #[token(",")] Comma,
}
