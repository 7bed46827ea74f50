//! The pages of documentation sites.

use recto_parser::Dialect::Site;
use recto_parser::{Destination, Document, Options};

use crate::outline::{Tree, expect, outline};

#[test]
fn admonitions_hold_what_is_indented() {
    expect(
        Site,
        &[
            ("!!! warning \"Step\"\n\n    It is *wet*.\n\nDry.", "warning(StepIt is em(wet).) Dry."),
            ("??? tip\n    - a\n\n    !!! note\n        b", "tip(list(item(a)) note(b))"),
            ("- a\n\n    !!! note\n        b\n\n            c", "loose-list(item(a note(b code:(c\n))))"),
            ("!!! What a day", "!!! What a day"),
        ],
    );
}

#[test]
fn containers_close_by_their_colons() {
    expect(
        Site,
        &[
            (":::tip[Boots]\nWear *them*.\n:::\nOut.", "tip(BootsWear em(them).) Out."),
            ("::::note\n::: warning A\n- a\n:::\nb\n::::", "note(warning(Alist(item(a))) b)"),
            (":::note\n```\n:::\n```\n:::", "note(code:(:::\n))"),
            ("::: aside\na\n:::", "div(a)"),
            ("::: httpx\n\n::: httpx.get\n\n:::", "::: httpx ¶ ::: httpx.get ¶ :::"),
        ],
    );
}

#[test]
fn three_kinds_of_tabs_give_one_structure() {
    let tabs = "div(tab(Acode:sh(a\n)) tab(Bcode:sh(b\n)))";
    expect(
        Site,
        &[
            ("=== \"A\"\n    ```sh\n    a\n    ```\n\n=== \"B\"\n    ```sh\n    b\n    ```", tabs),
            ("::: code-group\n```sh [A]\na\n```\n```sh [B]\nb\n```\n:::", tabs),
            (
                "<Tabs\n  values={[\n    {label: 'B', value: 'b'},\n  ]}>\n  <TabItem label=\"A\">\n    ```sh\n    a\n    ```\n  </TabItem>\n\
             <TabItem value=\"b\">\n\n```sh\nb\n```\n\n</TabItem>\n</Tabs>",
                tabs,
            ),
            (
                "<Tabs>\n<TabItem value=\"A\">a</TabItem>\n<TabItem value=\"B\">b</TabItem>\n</Tabs>\nc",
                "div(tab(Aa) tab(Bb)) c",
            ),
            ("=== \"A\"\n    a\n===! \"B\"\n    b\n\nc", "div(tab(Aa)) div(tab(Bb)) c"),
        ],
    );
}

#[test]
fn attributes_and_titles_leave_no_braces() {
    expect(
        Site,
        &[
            ("## Tides {#Own_id}\n[a](#Own_id){ .button }", "h2#Own_id(Tides) link<#Own_id>(a)"),
            ("*a*{: .red} b\n{: .note }", "em(a) b"),
            ("Use {.js, .ts}", "Use {.js, .ts}"),
            ("```py title=\"__init__.py\" hl_lines=\"1\"\na\n```", "listing(__init__.pycode:py(a\n))"),
            ("```js{1,3}\na\n```", "code:js(a\n)"),
        ],
    );
    let document = Document::parse("![a](p.png){ width=\"300\" }", &Options::new(Site)).unwrap();
    assert_eq!(document.pictures().next().unwrap().attribute("width"), Some("300"));
}

#[test]
fn mdx_is_hidden_and_nothing_is_run() {
    expect(
        Site,
        &[
            (
                "import {\n  A,\n} from 'a';\nexport const b = 1;\n\nimport duties rose.",
                "import duties rose.",
            ),
            ("{/* a\n\nb */}\n\nc {/* d */}e", "c e"),
            (
                "<Card to={{a: 1}}>\n\n    *a*\n\n</Card>\n\n<Feed />\n\nb <Term id=\"x\">c</Term>",
                "div(em(a)) b c",
            ),
            ("A List<String> here", "A List<String> here"),
            ("{{ a_b_ | *c* }} {% if _d_ %} {{< e >}}", "{{ a_b_ | *c* }} {% if _d_ %} {{< e >}}"),
        ],
    );
}

#[test]
fn links_find_pages_as_the_site_serves_them() {
    let links = "[a](/docs/guide/tides#high-low) [b](../walks/) [c](tides) [d](/) ![e](/img/p.png) [f](tides.html) [g](../tides/)";
    let tree = Tree::of(&[
        ("docusaurus.config.js", ""),
        ("static/img/p.png", ""),
        ("docs/index.md", ""),
        ("docs/walks/index.mdx", ""),
        ("docs/01-guide/02-tides.md", "## High & low"),
        ("docs/01-guide/page.md", links),
        ("docs/01-guide/bad.md", "[a](nothing) [b](tides#none) [c]({{ site.url }}/x)\n\n    Indented."),
    ]);
    let (page, top) = (tree.open("docs/01-guide/page.md"), tree.0.path().canonicalize().unwrap());
    let found = page.links().map(|link| match page.destination(link) {
        Destination::File { path, .. } => path.canonicalize().unwrap(),
        other => panic!("{other:?}"),
    });
    let tides = "docs/01-guide/02-tides.md";
    let wanted = [tides, "docs/walks/index.mdx", tides, "docs/index.md", "static/img/p.png", tides, tides];
    assert_eq!(Vec::from_iter(found), wanted.map(|name| top.join(name)));
    assert!(page.problems().is_empty());
    assert_eq!(
        tree.problems("docs/01-guide/bad.md"),
        ["the file \"nothing\" does not exist", "nothing in 02-tides.md is named #none"]
    );
    assert!(outline(&tree.open("docs/01-guide/bad.md")).ends_with("¶ Indented."));
}

#[test]
fn slashes_make_boxes_and_tabs() {
    expect(
        Site,
        &[
            ("/// details | More\n    type: warning\n\na\n///\nb", "warning(Morea) b"),
            ("//// tab | A\n/// tip\na\n///\n////\n\n//// tab | B\nb\n////", "div(tab(Atip(a)) tab(Bb))"),
            ("/// comment\n///", "/// comment\n///"),
        ],
    );
}

#[test]
fn what_single_generators_add() {
    expect(
        Site,
        &[
            ("Term\n:   Meaning\n\n    More", "dl(dt(Term) dd(Meaning ¶ More))"),
            ("The UN\n\n*[UN]: United Nations", "The abbr(UN=United Nations)"),
            ("H~2~O ++ctrl+c++ C++ and C++ ~gone~", "Hsub(2)O kbd(ctrl+c) C++ and C++ del(gone)"),
            ("* TOC\n{:toc}\n\na", "contents1..=6() a"),
            (
                "{% highlight ruby %}\n# a\n{% endhighlight %}\nb",
                "code:ruby({% highlight ruby %}\n# a\n{% endhighlight %}\n) b",
            ),
        ],
    );
}

#[test]
fn components_keep_their_pictures_links_and_titles() {
    expect(
        Site,
        &[
            ("<img src={require(\"./p.png\").default} alt=\"Pier\" />", "image<./p.png>(Pier)"),
            ("<Link to=\"/a\">*go*</Link>{\" \"}on", "link</a>(em(go)) on"),
            ("<Step title=\"One\">\na\n</Step>\n<Card title=\"Two\" />", "listing(Onea) listing(Two)"),
        ],
    );
    let tree = Tree::of(&[("a.mdx", "<details>\n  <summary>T</summary>\n  **a** {`*b*`}\n</details>")]);
    assert_eq!(outline(&tree.open("a.mdx")), "details(summary(T) strong(a) *b*)");
}
