//! What formulas share: macros, numbers and labels.

use recto_parser::InlineKind;

use crate::outline::{messages, outline_of, parse};

/// Each formula that shows, as a typesetter gets it, without white space.
fn resolved(text: &str) -> Vec<String> {
    let document = parse(text);
    let formulas = document.all_blocks().flat_map(|block| block.inlines().deep()).filter_map(|inline| {
        match inline.kind() {
            InlineKind::Math(math) if !math.defines => Some(math.resolved.split_whitespace().collect()),
            _ => None,
        }
    });
    formulas.collect()
}

#[test]
fn a_formula_gets_the_macros_that_it_uses() {
    let text = "$$\n\\newcommand{\\v}[1]{\\b{#1}} % vectors\n\\def\\b{\\mathbf}\n\\DeclareMathOperator{\\tr}{tr}\n$$\n\n$\\v x$ $\\tr$ $\\vec y$";
    assert_eq!(
        resolved(text),
        [r"\def\v#1{\b{#1}}\def\b{\mathbf}\vx", r"\def\tr{\operatorname{tr}}\tr", r"\vecy"]
    );
}

#[test]
fn macros_of_the_latex_header_count() {
    assert_eq!(resolved("LaTeX Header: \\usepackage{x} \\newcommand\\e{E}\n\n$\\e$"), [r"\def\e{E}\e"]);
}

#[test]
fn equations_are_numbered_and_a_reference_may_come_first() {
    let text = r"$\eqref{b}$ $\ref{t}$ $$a \label{a}$$ $$t \tag{3a}\label{t}$$ $$c$$ $$\begin{equation}b\label{b}\end{equation}$$";
    let expected =
        [r"\text{(2)}", r"\text{3a}", r"a\qquad\text{(1)}", r"t\qquad\text{(3a)}", "c", r"b\qquad\text{(2)}"];
    assert_eq!(resolved(text), expected);
}

#[test]
fn each_row_is_numbered_unless_it_declines() {
    let text = r"$$\begin{align} a &= \begin{cases} b \\ c \end{cases} \nonumber \\ d \\ \end{align}$$";
    assert_eq!(
        resolved(text),
        [r"\begin{aligned}a&=\begin{cases}b\\c\end{cases}&\\d&&\qquad\text{(1)}\end{aligned}"]
    );
}

#[test]
fn a_reference_to_no_equation_is_reported() {
    assert_eq!(messages(&parse(r"$\eqref{gone}$")), ["no equation has the label \"gone\""]);
}

#[test]
fn a_display_directly_below_prose_holds_no_list() {
    assert_eq!(outline_of("So\n$$\na\n- b\n$$\n- c"), "So\ndisplay(\na\n- b\n) list(item(c))");
    assert_eq!(outline_of("$$ a\n$$\n- c"), "display( a\n) list(item(c))");
}

#[test]
fn a_formula_may_define_a_macro_and_use_it() {
    assert_eq!(crate::outline::outline_of(r"$\newcommand{\R}{r} \R$"), r"math(\def\R{r} \R)");
}
