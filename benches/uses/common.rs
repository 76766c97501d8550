//! Ten common ways in which programs use a lexer.

use logos::{Lexer, Logos};

use crate::{Use, kind, mix, whole};

pub const USES: &[Use] = &[
    ("whole file", "js", whole::<Script>),
    ("a parser that peeks and branches", "js", parse_script),
    ("look-ahead by clone", "js", clone_ahead),
    ("a scanner for each line", "js", each_line),
    ("lossless, with a callback that bumps", "js", lossless),
    ("JSON into values", "json", parse_json),
    ("a scanner inside each string", "json", unescape),
    ("HTML by morph", "html", markup),
    ("Markdown", "markdown", whole::<Prose>),
    ("style sheets", "css", whole::<Style>),
];

macro_rules! script {
    ($(#[$attribute:meta])* $name:ident $(<$life:lifetime>)? { $($rest:tt)* }) => {
        #[derive(Logos, Clone, Copy, PartialEq)]
        $(#[$attribute])*
        enum $name $(<$life>)? {
            #[token("async")] Async, #[token("await")] Await, #[token("break")] Break, #[token("case")] Case,
            #[token("catch")] Catch, #[token("class")] Class, #[token("const")] Const, #[token("continue")] Continue,
            #[token("else")] Else, #[token("extends")] Extends, #[token("false")] False, #[token("for")] For,
            #[token("function")] Function, #[token("if")] If, #[token("let")] Let, #[token("new")] New,
            #[token("null")] Null, #[token("of")] Of, #[token("return")] Return, #[token("static")] Static,
            #[token("this")] This, #[token("throw")] Throw, #[token("true")] True, #[token("try")] Try,
            #[token("typeof")] Typeof, #[token("while")] While,
            #[token("(")] Open, #[token(")")] Close, #[token("{")] Begin, #[token("}")] End, #[token("[")] Left,
            #[token("]")] Right, #[token(",")] Comma, #[token(";")] Semi, #[token(":")] Colon, #[token(".")] Dot,
            #[token("...")] Spread, #[token("?.")] Maybe, #[token("?")] Ask, #[token("=")] Assign, #[token("=>")] Arrow,
            #[token("===")] Same, #[token("!==")] Other, #[token("!")] Not, #[token("&&")] And, #[token("||")] Or,
            #[token("#")] Private, #[regex(r"[-+*/%&|^~<>]=?|\+\+|--|==|!=|\?\?")] Operator,
            $($rest)*
        }
    };
}

script!(#[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\n]*", allow_greedy = true))] Script {
    #[regex(r"[a-zA-Z_$][a-zA-Z0-9_$]*")] Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|`([^`\\]|\\.)*`"#)] Text,
});

script!(#[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/", skip(r"//[^\n]*", allow_greedy = true))] Valued<'s> {
    #[regex(r"[a-zA-Z_$][a-zA-Z0-9_$]*")] Name(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse::<f64>().ok())] Number(f64),
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|`([^`\\]|\\.)*`"#, |lex| &lex.slice()[1..lex.slice().len() - 1])] Text(&'s str),
});

script!(Lossless {
    #[regex(r"[a-zA-Z_$][a-zA-Z0-9_$]*")] Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'|`([^`\\]|\\.)*`"#)] Text,
    #[regex(r"[ \t]+")] Space,
    #[regex(r"\r?\n")] Newline,
    #[regex(r"//[^\n]*", allow_greedy = true)] Remark,
    #[token("/*", |lex| lex.remainder().find("*/").map(|at| lex.bump(at + 2)))] Comment,
});

fn parse_script(text: &str) -> u64 {
    type Tokens<'s> = std::iter::Peekable<logos::SpannedIter<'s, Valued<'s>>>;
    fn group(tokens: &mut Tokens, depth: u32) -> u64 {
        let mut sum = 0;
        while let Some((token, span)) = tokens.next() {
            let value = match token {
                Ok(Valued::Open | Valued::Begin | Valued::Left) if depth < 200 => group(tokens, depth + 1),
                Ok(Valued::Close | Valued::End | Valued::Right) if depth > 0 => break,
                Ok(Valued::Name(name)) => match tokens.next_if(|next| next.0 == Ok(Valued::Dot)) {
                    Some((_, dot)) => dot.end as u64,
                    None => name.len() as u64,
                },
                Ok(Valued::Number(number)) => number as u32 as u64,
                Ok(Valued::Text(text)) => text.len() as u64,
                _ => kind(&token),
            };
            sum = mix(sum, value >> 1, span);
        }
        sum
    }
    group(&mut Valued::lexer(text).spanned().peekable(), 0)
}

fn clone_ahead(text: &str) -> u64 {
    let (mut lex, mut sum) = (Script::lexer(text), 0);
    while let Some(token) = lex.next() {
        let is_call = token == Ok(Script::Name) && lex.clone().next() == Some(Ok(Script::Open));
        sum = mix(sum, kind(&token) + u64::from(is_call), lex.span());
    }
    sum
}

fn each_line(text: &str) -> u64 {
    text.lines().map(whole::<Script>).fold(0, u64::wrapping_add)
}

fn lossless(text: &str) -> u64 {
    let tokens: Vec<_> = Lossless::lexer(text).spanned().map(|(token, span)| (kind(&token) as u16, span.len() as u32)).collect();
    tokens.iter().map(|&(kind, len)| u64::from(kind) * u64::from(len)).sum()
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum Json<'s> {
    #[token("false", |_| false)] #[token("true", |_| true)] Bool(bool),
    #[token("null")] Null,
    #[token("{")] #[token("[")] Open,
    #[token("}")] #[token("]")] Close,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number(&'s str),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] Text(&'s str),
}

fn parse_json(text: &str) -> u64 {
    fn value<'s>(lex: &mut Lexer<'s, Json<'s>>) -> Option<u64> {
        Some(match lex.next()?.ok()? {
            Json::Bool(value) => u64::from(value),
            Json::Null => 2,
            Json::Number(text) | Json::Text(text) => text.len() as u64,
            Json::Open => {
                let mut sum = 0u64;
                while let Some(item) = value(lex) {
                    sum = sum.rotate_left(3).wrapping_add(item);
                    if !matches!(lex.next(), Some(Ok(Json::Comma | Json::Colon))) { break }
                }
                sum
            }
            _ => return None,
        })
    }
    value(&mut Json::lexer(text)).expect("the input is JSON")
}

#[derive(Logos)]
enum Piece {
    #[regex(r#"[^"\\]+"#)] Plain,
    #[regex(r#"\\["\\/bfnrt]"#)] Escape,
    #[regex(r"\\u[0-9a-fA-F]{4}")] Code,
    #[token("\"")] Quote,
}

fn unescape(text: &str) -> u64 {
    let strings = Json::lexer(text).filter_map(|token| if let Ok(Json::Text(text)) = token { Some(text) } else { None });
    strings.map(whole::<Piece>).fold(0, u64::wrapping_add)
}

#[derive(Logos)]
enum Outside {
    #[regex("[^<&]+")] Text,
    #[regex("&#?[a-zA-Z0-9]+;")] Entity,
    #[regex("<!--([^-]|-[^-])*-->")] Comment,
    #[regex("<[/!?]?")] Open,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Inside {
    #[regex("[a-zA-Z_:][-a-zA-Z0-9_:.]*")] Name,
    #[token("=")] Equals,
    #[regex(r#""[^"]*"|'[^']*'"#)] Value,
    #[regex("[/?]?>")] Close,
}

pub fn markup(text: &str) -> u64 {
    let (mut outside, mut sum) = (Outside::lexer(text), 0);
    while let Some(token) = outside.next() {
        sum = mix(sum, kind(&token), outside.span());
        if let Ok(Outside::Open) = token {
            let mut inside = outside.morph::<Inside>();
            while let Some(token) = inside.next() {
                sum = mix(sum, kind(&token), inside.span());
                if let Ok(Inside::Close) = token { break }
            }
            outside = inside.morph();
        }
    }
    sum
}

#[derive(Logos)]
enum Prose {
    #[regex(r"[^*_`\[\]()#\n\\]+")] Text,
    #[regex(r"#{1,6}")] Hashes,
    #[regex(r"\*\*?|__?")] Stress,
    #[regex(r"`[^`\n]+`")] Code,
    #[token("```")] Fence,
    #[regex(r"\\.")] Escape,
    #[token("[")] Left, #[token("]")] Right, #[token("(")] Open, #[token(")")] Close,
    #[token("\n")] Line,
    #[regex(r"\n\n+")] Paragraph,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(subpattern name = r"-{0,2}[a-zA-Z_][-a-zA-Z0-9_]*", subpattern number = r"[-+]?([0-9]+|[0-9]*\.[0-9]+)")]
enum Style {
    #[regex("(?&name)")] Name,
    #[regex(r"(?&name)\(")] Function,
    #[regex("@(?&name)")] At,
    #[regex("#[-a-zA-Z0-9_]+")] Hash,
    #[regex("(?&number)")] Number,
    #[regex("(?&number)%")] Percentage,
    #[regex("(?&number)[a-z]+")] Dimension,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#)] Text,
    #[token("{")] Begin, #[token("}")] End, #[token(":")] Colon, #[token(";")] Semi, #[token(",")] Comma,
    #[regex(r"[-.()\[\]>+~*=!/^$|]")] Sign,
}
