//! The grammar of expressions, in chumsky. It recurses only between brackets or paired keywords, and
//! leaves rows of operators to [`super::precedence`].

use chumsky::DefaultExpected;
use chumsky::error::{Error, LabelError};
use chumsky::extra::SimpleState;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;

use super::precedence::{self, Item};
use super::token::{Kind, Token, span_of};
use super::tree::{Binder, Branch, Form, Id, Tree};
use super::{keywords, nesting, words};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::print::level;
use crate::term::Op;

type Input<'a> = &'a [Token];
type Extra = extra::Full<Unexpected, SimpleState<State>, ()>;
type Grammar<'a, T> = Boxed<'a, 'a, Input<'a>, T, Extra>;

struct State {
    tree: Tree,
    /// The first operator that lacks an operand. The rest still parses, so it is not the grammar's error.
    lacking: Option<Diagnostic>,
}

/// The index of the token at which parsing stopped, and what could have stood there.
struct Unexpected {
    at: usize,
    expected: Option<&'static str>,
}

impl<'a> Error<'a, Input<'a>> for Unexpected {
    fn merge(self, other: Self) -> Self {
        Unexpected { expected: other.expected.or(self.expected), ..self }
    }
}

impl<'a> LabelError<'a, Input<'a>, DefaultExpected<'a, Token>> for Unexpected {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'a, Token>>, span: SimpleSpan) -> Self {
        Unexpected { at: span.start, expected: None }
    }
}

impl<'a> LabelError<'a, Input<'a>, &'static str> for Unexpected {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'a, Token>>, span: SimpleSpan) -> Self {
        Unexpected { at: span.start, expected: None }
    }

    fn label_with(&mut self, label: &'static str) {
        self.expected = Some(label);
    }
}

fn token<'a>(wanted: impl Fn(&Token) -> bool + 'a) -> Grammar<'a, &'a Token> {
    // One boxed test for all tokens, so that the wasm has one copy of this parser.
    let wanted: Box<dyn Fn(&Token) -> bool + 'a> = Box::new(wanted);
    token_where(wanted)
}

fn token_where<'a>(wanted: Box<dyn Fn(&Token) -> bool + 'a>) -> Grammar<'a, &'a Token> {
    chumsky::primitive::select_ref(move |token: &'a Token, _| wanted(token).then_some(token)).boxed()
}

fn kind<'a>(kinds: &'static [Kind]) -> Grammar<'a, &'a Token> {
    token(move |token| kinds.contains(&token.kind))
}

/// A token that the error names if it is missing.
fn expect<'a>(kinds: &'static [Kind], label: &'static str) -> Grammar<'a, &'a Token> {
    kind(kinds).labelled(label).boxed()
}

fn prefix(level: u8, first: &Token, build: impl FnOnce(Id) -> Form + 'static) -> Item {
    Item::Prefix { level, span: first.span, build: Box::new(build) }
}

/// A `case … of` whose first pattern begins so has no other.
pub(super) fn begins_only_branch(token: &Token) -> bool {
    matches!(token.kind, Kind::Open | Kind::OpenAngle) || words::construct(&token.text) == Some(Op::Unit)
}

fn name<'a>() -> Grammar<'a, &'a Token> {
    expect(&[Kind::Name, Kind::Quoted], "a variable's name")
}

/// `x` or `(x ⦂ A)`
fn binder<'a>(expression: Grammar<'a, Id>) -> Grammar<'a, Binder> {
    let annotation = kind(&[Kind::Has, Kind::Colon]).ignore_then(expression);
    let annotated = name().then(annotation).delimited_by(kind(&[Kind::Open]), kind(&[Kind::Close]));
    let annotated = annotated.map(|(name, ty)| Binder { name: name.clone(), annotation: Some(ty) });
    annotated.or(name().map(|name| Binder { name: name.clone(), annotation: None })).boxed()
}

/// `x y`, `(x ⦂ A) (y ⦂ B)` or `x y : A`
fn binders<'a>(expression: Grammar<'a, Id>) -> Grammar<'a, Vec<Binder>> {
    let annotation = kind(&[Kind::Annotation]).ignore_then(expression.clone()).or_not();
    let binders = binder(expression).repeated().at_least(1).collect::<Vec<_>>().then(annotation);
    let share = |ty, binder: Binder| Binder { annotation: binder.annotation.or(ty), ..binder };
    binders.map(move |(binders, ty)| binders.into_iter().map(|binder| share(ty, binder)).collect()).boxed()
}

type Pattern = (Token, Vec<Binder>);

/// `zero ⇒`, `suc x ⇒`, `⟨ x , y ⟩⇒` or `x ∷ xs ⇒`
fn pattern<'a>(expression: Grammar<'a, Id>) -> Grammar<'a, Pattern> {
    let binder = binder(expression);
    let two = |sign| {
        binder
            .clone()
            .then(kind(sign))
            .then(binder.clone())
            .map(|((x, sign), y)| (sign.clone(), vec![x, y]))
            .boxed()
    };
    let pair = two(&[Kind::Comma])
        .delimited_by(kind(&[Kind::Open, Kind::OpenAngle]), kind(&[Kind::Close, Kind::CloseAngle]));
    let constructor = kind(&[Kind::Name, Kind::Suc, Kind::Number]).then(binder.clone().or_not());
    let constructor = constructor.map(|(word, binder)| (word.clone(), binder.into_iter().collect()));
    let pattern = choice((pair, two(&[Kind::Cons]), constructor)).labelled("a pattern");
    pattern.then_ignore(expect(&[Kind::Arrow, Kind::To, Kind::Dot], "⇒")).boxed()
}

/// A `case` in the book's notation brackets itself; one with `of` extends to the right as `ƛ` does.
fn case<'a>(expression: Grammar<'a, Id>) -> Grammar<'a, Item> {
    let pattern = pattern(expression.clone());
    let branch = pattern.clone().then(expression.clone());
    let branch = branch.map(|((constructor, binders), body)| Branch { constructor, binders, body }).boxed();

    let listed = branch.clone().separated_by(kind(&[Kind::Bar])).at_least(1).collect::<Vec<_>>();
    let bracketed = kind(&[Kind::OpenBranches]).ignore_then(listed).then(expect(&[Kind::CloseSquare], "]"));
    let none = kind(&[Kind::NoBranches]).map(|end| (Vec::new(), end));
    let closed = bracketed.or(none).map(|(branches, end)| (branches, Ok(end.span)));

    let only = token(begins_only_branch).rewind().to(Vec::new());
    let first = branch.then_ignore(expect(&[Kind::Bar], "|")).map(|branch| vec![branch]);
    let open = kind(&[Kind::Of]).ignore_then(only.or(first)).then(pattern.map(Err));

    let ends = closed.or(open).labelled("the branches of case").boxed();
    let case = kind(&[Kind::Case]).then(expression).then(ends);
    case.map_with(|((keyword, scrutinee), (mut branches, end)), extra| match end {
        Ok(end) => Item::Operand(
            extra.state().tree.add(Form::Case { is_plain: false, scrutinee, branches }, keyword.span.to(end)),
        ),
        Err((constructor, binders)) => prefix(level::BINDER, keyword, move |body| {
            branches.push(Branch { constructor, binders, body });
            Form::Case { is_plain: true, scrutinee, branches }
        }),
    })
    .boxed()
}

/// What comes before an operand that it binds or takes.
fn prefixes<'a>(expression: Grammar<'a, Id>) -> Grammar<'a, Item> {
    let binders = binders(expression.clone());
    let bracketed =
        binders.clone().delimited_by(kind(&[Kind::OpenSquare]), expect(&[Kind::CloseSquare], "]"));
    let dotted = binders.clone().then_ignore(expect(&[Kind::Dot], "⇒ or a dot"));
    let named = kind(&[Kind::Lambda, Kind::Mu])
        .then(bracketed.map(|all| (all, true)).or(dotted.map(|all| (all, false))));
    let nameless = kind(&[Kind::Nameless]).map(|keyword| (keyword, (Vec::new(), false)));
    let bind = named.or(nameless).map(|(first, (binders, is_bracketed))| {
        let keyword = first.clone();
        prefix(level::BINDER, first, move |body| Form::Bind { keyword, binders, is_bracketed, body })
    });

    let until = |kinds, label| expression.clone().then_ignore(expect(kinds, label)).boxed();
    let conditional = kind(&[Kind::If]).then(until(&[Kind::Then], "then")).then(until(&[Kind::Else], "else"));
    let conditional = conditional.map(|((first, l), m)| {
        let keyword = first.clone();
        prefix(level::BINDER, first, move |n| Form::If { keyword, parts: [l, m, n] })
    });
    let local = kind(&[Kind::Let])
        .then(binders)
        .then_ignore(expect(&[Kind::Equals], "="))
        .then(until(&[Kind::In], "in"));
    let local = local.map(|((first, mut binders), value)| {
        let (keyword, binder) = (first.clone(), binders.swap_remove(0));
        prefix(level::BINDER, first, move |body| Form::Let { keyword, binder, value, body })
    });

    let quantified =
        token(|token| token.kind != Kind::To).repeated().to_slice().then_ignore(kind(&[Kind::To]));
    let forall = kind(&[Kind::Forall]).then(quantified).map(|(first, tokens): (_, &[Token])| {
        let groups = tokens.split(|token| token.depth() != 0);
        let names = groups.flat_map(|group| group.iter().take_while(|token| token.kind == Kind::Name));
        let names = names.map(|token| token.text.clone()).collect();
        prefix(precedence::FORALL, first, move |body| Form::Forall(names, body))
    });
    let simple = kind(&[Kind::Suc, Kind::Prime, Kind::Not, Kind::Begin]).map(|first| {
        let level = match first.kind {
            Kind::Suc => level::SUC,
            Kind::Prime => level::BINDER,
            Kind::Not => precedence::END,
            _ => precedence::BEGIN,
        };
        let operator = first.clone();
        prefix(level, first, move |operand| Form::Prefix(operator, operand))
    });
    choice([bind.boxed(), conditional.boxed(), local.boxed(), forall.boxed(), simple.boxed()]).boxed()
}

/// An operand that brackets itself.
fn atom<'a>(expression: Grammar<'a, Id>) -> Grammar<'a, Item> {
    let word = kind(&[Kind::Name, Kind::Quoted, Kind::Number, Kind::Hole, Kind::Index]).map(|token| {
        match token.kind {
            Kind::Index => Form::Index(token.text.clone()),
            _ => Form::Atom(token.clone()),
        }
    });
    let variable =
        kind(&[Kind::Tick]).then(name()).map(|(tick, name)| Form::Variable(tick.clone(), name.clone()));
    let index = kind(&[Kind::Hash])
        .ignore_then(expect(&[Kind::Number], "an index"))
        .map(|n| Form::Index(n.text.clone()));

    let field = name().then_ignore(kind(&[Kind::Equals])).or_not();
    let implicit = field
        .then(expression.clone())
        .delimited_by(kind(&[Kind::OpenBrace]), expect(&[Kind::CloseBrace], "}"));
    let implicit = implicit.map(|(name, value)| Form::Implicit(name.map(|name| name.text.clone()), value));
    // The brackets are known to match.
    let close = kind(&[Kind::Close, Kind::CloseAngle]);
    let group = kind(&[Kind::Open, Kind::OpenAngle]).then(expression.or_not()).then_ignore(close);
    let group = group.map(|(open, inner)| {
        if open.kind == Kind::Open { Form::Group(inner) } else { Form::Angle(open.clone(), inner) }
    });

    let atom = choice([word.boxed(), group.boxed(), variable.boxed(), index.boxed(), implicit.boxed()]);
    atom.map_with(|form, extra| {
        let span = span_of(extra.slice());
        Item::Operand(extra.state().tree.add(form, span))
    })
    .boxed()
}

fn postfixes<'a>(expression: Grammar<'a, Id>) -> Grammar<'a, Item> {
    let variable =
        kind(&[Kind::Tick]).or_not().ignore_then(name()).then_ignore(kind(&[Kind::Assign])).or_not();
    let values = expression.separated_by(kind(&[Kind::Again])).at_least(1).collect::<Vec<_>>();
    let substitute =
        kind(&[Kind::OpenSquare]).ignore_then(variable).then(values).then(expect(&[Kind::CloseSquare], "]"));
    let substitute = substitute.map(|((variable, values), end)| {
        let variable = variable.cloned();
        Item::Postfix {
            level: level::VARIABLE,
            span: end.span,
            build: Box::new(|body| Form::Substitute { body, variable, values }),
        }
    });
    let simple = kind(&[Kind::Up, Kind::End]).map(|last| {
        let (level, operator) =
            (if last.kind == Kind::Up { level::DIRECTION } else { precedence::END }, last.clone());
        Item::Postfix { level, span: last.span, build: Box::new(|operand| Form::Postfix(operator, operand)) }
    });
    substitute.or(simple).boxed()
}

fn infixes<'a>(expression: Grammar<'a, Id>) -> Grammar<'a, Item> {
    let link = kind(&[Kind::Link]).then(expression.or_not()).then_ignore(expect(&[Kind::CloseAngle], "⟩"));
    let simple = token(|token| token.kind != Kind::Link && precedence::fixity(token.kind).is_some());
    link.or(simple.map(|operator| (operator, None)))
        .map(|(operator, by)| Item::Infix(operator.clone(), by))
        .boxed()
}

fn expression<'a>() -> impl Parser<'a, Input<'a>, Id, Extra> {
    recursive(|expression| {
        let expression = expression.boxed();
        let items = [atom, prefixes, case, infixes, postfixes].map(|rule| rule(expression.clone()));
        let row = choice(items).repeated().at_least(1).collect::<Vec<_>>().labelled("a term");
        row.map_with(|items, extra| {
            let span = span_of(extra.slice());
            let State { tree, lacking } = &mut **extra.state();
            precedence::build(tree, items).unwrap_or_else(|error| {
                lacking.get_or_insert(error);
                tree.add(Form::Group(None), span)
            })
        })
    })
}

/// Adds one expression to the tree. If there are no tokens, the error is put at `before`.
pub fn parse(tree: &mut Tree, tokens: &[Token], before: Span) -> Result<Id, Diagnostic> {
    let tokens = keywords::settle(tokens);
    nesting::check(&tokens)?;
    let mut state = SimpleState(State { tree: std::mem::take(tree), lacking: None });
    let result = expression().parse_with_state(&tokens, &mut state).into_result();
    *tree = state.0.tree;
    if let (Ok(_), Some(error)) = (&result, state.0.lacking) {
        return Err(error);
    }
    result.map_err(|errors| {
        let (at, expected) = errors.first().map_or((0, None), |error| (error.at, error.expected));
        let (span, message) = match (tokens.get(at), tokens.last(), expected) {
            (Some(found), _, Some(expected)) => {
                (found.span, format!("expected {expected}, but found {}", found.text))
            }
            (Some(found), _, None) => (found.span, format!("unexpected {}", found.text)),
            (None, Some(last), _) => {
                (last.span, format!("expected {} after {}", expected.unwrap_or("more"), last.text))
            }
            (None, None, _) => (before, "expected a term after this".into()),
        };
        Diagnostic::error(Code::Syntax, span, message)
    })
}
