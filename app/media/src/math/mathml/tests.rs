use super::*;

/// The markup without its attributes and its outer element.
fn bare(tex: &str, display: bool) -> String {
    let whole = mathml(tex, display).unwrap();
    let tags = whole.split('<').skip(1).map(|piece| {
        let (tag, text) = piece.split_once('>').unwrap();
        format!("<{}>{text}", tag.split(' ').next().unwrap())
    });
    tags.collect::<String>().replace("<math>", "").replace("</math>", "")
}

#[test]
fn a_fraction_converts_and_its_text_stays_text() {
    assert_eq!(
        bare(r"\frac ab < \text{<c>\&5\% caf\'e}", true),
        "<mfrac><mi>a</mi><mi>b</mi></mfrac><mo>&lt;</mo><mtext>&lt;c&gt;&amp;5%\u{a0}café</mtext>"
    );
}

#[test]
fn numbers_names_and_struck_signs_are_one_token_each() {
    assert_eq!(bare(r"3.14\mathrm{kg} \not\in", false), "<mn>3.14</mn><mi>kg</mi><mo>∉</mo>");
}

#[test]
fn a_function_with_a_script_has_two_children() {
    assert_eq!(
        bare(r"a \sin^2 x", false),
        "<mi>a</mi><mspace><msup><mi>sin</mi><mn>2</mn></msup><mo>\u{2061}</mo><mspace><mi>x</mi>"
    );
}

#[test]
fn limits_stand_below_only_in_a_display() {
    assert_eq!(
        [true, false].map(|display| bare(r"\sum_i", display)),
        ["<munder><mo>∑</mo><mi>i</mi></munder>", "<msub><mo>∑</mo><mi>i</mi></msub>"]
    );
}

#[test]
fn alphabets_are_characters_of_their_own() {
    assert_eq!(
        bare(r"\R \mathbb{A} \mathcal{L} \mathbf{v} \bm\alpha", false),
        "<mi>ℝ</mi><mi>𝔸</mi><mi>ℒ</mi><mi>𝐯</mi><mi>𝜶</mi>"
    );
}

#[test]
fn a_stroke_and_a_colour_are_kept() {
    let element = mathml(r"\color{#f00}\cancel{c}", false).unwrap();
    assert!(
        element.contains(r##"<mstyle mathcolor="#FF0000"><menclose notation="updiagonalstrike"><mi>c</mi>"##),
        "{element}"
    );
}

#[test]
fn aligned_rows_keep_the_display_size_and_a_matrix_in_them_does_not() {
    let element =
        mathml(r"\begin{aligned} a &= \begin{matrix} b \end{matrix} \nonumber \end{aligned}", true).unwrap();
    let tables = element.split("<mtable").skip(1).map(|table| table.starts_with(" displaystyle=\"true\""));
    assert_eq!(Vec::from_iter(tables), [true, false]);
}

#[test]
fn bad_or_bottomless_tex_gives_a_reason_in_one_line() {
    for tex in [r"\nonsense".into(), "{".repeat(100_000)] {
        assert_eq!(mathml(&tex, false).unwrap_err().lines().count(), 1);
    }
}

#[test]
fn typed_letters_of_other_alphabets_and_the_colours_of_css_and_dvips_are_kept() {
    assert_eq!(bare("ℝ𝐱", false), "<mi>ℝ</mi><mi>𝐱</mi>");
    let element = mathml(r"\textcolor{crimson}{gold} \fcolorbox{BrickRed}{gold}{a}", false).unwrap();
    assert!(
        ["#DC143C", "#B6321C", "#FFD700", "<mi>g</mi>"].iter().all(|part| element.contains(part)),
        "{element}"
    );
}
