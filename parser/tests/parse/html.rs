use recto_parser::{Document, Options, RawHtml};

use crate::outline::outline_with;

fn interpreted(text: &str) -> String {
    outline_with(text, |options| options.html = RawHtml::Interpret)
}

#[test]
fn inline_tags_become_spans_and_others_give_their_text() {
    assert_eq!(
        interpreted("a <kbd>K</kbd><br><font>b</font> <code>x--y</code><!-- c --><script>d</script>"),
        "a kbd(K)break()b code(x--y)"
    );
}

#[test]
fn tags_that_cross_markdown_spans_are_closed_with_them() {
    assert_eq!(interpreted("*a <b>b* c</b> <i>d"), "em(a strong(b)) c em(d)");
}

#[test]
fn an_element_may_hold_markdown_blocks() {
    assert_eq!(
        interpreted("<details>\n<summary>More</summary>\n\n- a\n\n</details>\n\nb"),
        "details(summary(More) list(item(a))) b"
    );
}

#[test]
fn a_readme_header_is_centred() {
    assert_eq!(
        interpreted(
            "<p align=center>\n  <a href=x><img src=y alt=Logo></a>\n  <br> Hi  there\n</p>\n<h1 id=top>T</h1>"
        ),
        "center(link<x>(image<y>(Logo))break()Hi there) h1#top(T)"
    );
}

#[test]
fn a_sloppy_table_is_made_regular() {
    assert_eq!(
        interpreted("<table><tr><th colspan=3>a<tr><td rowspan=9>b<td>c<tr><td><p>d<p>e</table>"),
        "table(head(row(3x1(a))) body(row(1x2(b) (c) ()) row((d ¶ e) ())))"
    );
}

#[test]
fn an_element_left_open_ends_with_its_container() {
    assert_eq!(interpreted("> <div>\n>\n> a\n\nb"), "quote(div(a)) b");
}

#[test]
fn an_anchor_is_kept_once() {
    assert_eq!(interpreted("a <a name=x></a><span id=x>b</span>"), "a anchor#x()span(b)");
}

#[test]
fn an_unclosed_element_reaches_as_far_as_the_list_in_it() {
    let mut options = Options::default();
    options.html = RawHtml::Interpret;
    let document = Document::parse("<table>\n\n- a ", &options).unwrap();
    assert_eq!(document.blocks().next().unwrap().range(), 0..13);
}

#[test]
fn blocks_and_spans_keep_their_attributes_and_a_safe_reading_only_the_harmless_ones() {
    let text = "<div id=quay class='wide dark' lang=de onclick=go>\n\nA <span class=ship data-tons=9>ferry</span>\n\n\
        <h2 class=aside>Log</h2></div>";
    let read = |safe: bool| {
        let mut options = recto_parser::Options::default();
        (options.html, options.safe) = (recto_parser::RawHtml::Interpret, safe);
        let document = recto_parser::Document::parse(text, &options).unwrap();
        let of_spans =
            document.all_blocks().flat_map(|block| block.inlines()).map(|inline| inline.attributes());
        let all = document.all_blocks().map(|block| block.attributes()).chain(of_spans);
        all.filter(|it| it.classes().next().is_some())
            .map(|it| {
                format!("{:?} {:?} {:?}", it.id(), Vec::from_iter(it.classes()), Vec::from_iter(it.pairs()))
            })
            .collect::<Vec<_>>()
    };
    assert_eq!(
        read(false),
        [
            r#"Some("quay") ["wide", "dark"] [("lang", "de"), ("onclick", "go")]"#,
            r#"None ["aside"] []"#,
            r#"None ["ship"] [("data-tons", "9")]"#
        ]
    );
    assert_eq!(
        read(true),
        [r#"Some("quay") ["wide", "dark"] []"#, r#"None ["aside"] []"#, r#"None ["ship"] []"#]
    );
}
