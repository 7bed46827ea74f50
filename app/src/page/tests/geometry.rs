//! Where text, cells and pictures stand.

use super::*;

#[test]
fn all_styles_share_a_baseline_on_a_whole_pixel() {
    let pieces = Reader::new("plain **bold** *slanted* `code` <kbd>Esc</kbd> [link](a.md)").pieces();
    assert_eq!(pieces[0].baseline.fract(), 0.0);
    for pair in pieces.windows(2) {
        assert_eq!(pair[0].baseline, pair[1].baseline, "{pair:?}");
        assert!((pair[0].rect.right() - pair[1].rect.left()).abs() <= 1.0, "{pair:?}");
    }
}

#[test]
fn bold_is_a_wider_face() {
    let pieces = Reader::new("minimum\n\n**minimum**").pieces();
    assert!(pieces[1].rect.width() > pieces[0].rect.width() + 1.0);
}

#[test]
fn lines_break_between_words_and_fill_the_column() {
    let text = "The tide comes in twice a day. ".repeat(12);
    let lines = Reader::new(&text).pieces();
    assert_eq!(lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join(" "), text.trim());
    assert!(lines.iter().all(|line| line.rect.width() <= COLUMN + 1.0));
    assert!(lines[..lines.len() - 1].iter().all(|line| line.rect.width() > COLUMN - 70.0));
}

#[test]
fn a_word_wider_than_the_column_breaks_anywhere() {
    let word = "w".repeat(200);
    let lines = Reader::new(&word).pieces();
    assert_eq!(lines.iter().map(|line| line.text.as_str()).collect::<String>(), word);
    assert!(lines.iter().all(|line| line.rect.width() <= COLUMN + 1.0));
}

#[test]
fn hebrew_runs_from_the_right_edge() {
    let reader = Reader::new("אחת שתיים one two שלוש");
    let lefts = ["שלוש", "one two", "שתיים", "אחת"].map(|word| reader.find(word).rect.left());
    assert!(lefts.is_sorted(), "{lefts:?}");
    assert!((reader.find("אחת").rect.right() - 750.0).abs() <= 1.0);
}

#[test]
fn an_item_s_lines_hang_clear_of_its_marker() {
    let lines = Reader::new(&format!("top\n\n- {}", "long item ".repeat(20))).pieces();
    assert!(lines[1].rect.left() > lines[0].rect.left());
    assert_eq!(lines[1].rect.left(), lines[2].rect.left());
}

#[test]
fn a_long_cell_wraps_and_a_short_one_does_not() {
    let table =
        format!("| Name | Story |\n|--:|---|\n| Old Tom Cobley | {} |\n| Al | x |", "and all ".repeat(40));
    let reader = Reader::new(&table);
    assert!(reader.pieces().iter().all(|piece| piece.rect.right() <= 750.0));
    assert!((reader.find("Old Tom Cobley").rect.right() - reader.find("Al").rect.right()).abs() <= 1.0);
}

#[test]
fn cells_make_way_for_spans() {
    let reader = Reader::new(
        "<table><tr><td rowspan=2>tall</td><td>a</td><td>b</td></tr><tr><td colspan=2>wide</td></tr></table>",
    );
    assert_eq!(reader.find("wide").rect.left(), reader.find("a").rect.left());
    assert!(reader.find("wide").rect.top() > reader.find("a").rect.bottom());
}

#[test]
fn a_picture_takes_its_width_from_an_attribute_and_follows_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let save = |height| image::RgbImage::new(40, height).save(folder.path().join("p.png")).unwrap();
    let has_size = |size| move |reader: &Reader| reader.find("\u{fffc}").rect.size() == size;
    save(20);
    let mut reader = Reader::open(&folder.path().join("a.md"), "See <img src=p.png width=200>");
    reader.wait_until(has_size(vec2(200.0, 100.0)));
    assert_eq!(reader.find("\u{fffc}").baseline, reader.find("See").baseline);

    save(80);
    reader.show(reader.page.content.clone().unwrap());
    reader.wait_until(has_size(vec2(200.0, 400.0)));
}

#[test]
fn a_picture_that_cannot_be_shown_says_why() {
    let folder = tempfile::tempdir().unwrap();
    // The header of a GIF of 20,000 by 20,000 pixels.
    let huge = b"GIF89a\x20\x4e\x20\x4e\x80\0\0\0\0\0\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0;";
    std::fs::write(folder.path().join("huge.gif"), huge).unwrap();
    let mut reader = Reader::open(&folder.path().join("a.md"), "a ![Map](gone.png)\n\nb ![](huge.gif)");
    for words in ["Mapgone.png: no such file", "huge.gif: past the limit of 100 megapixels"] {
        let expected = Kind::Placeholder(words.to_owned());
        reader.wait_until(|reader| reader.pieces().iter().any(|piece| piece.body == expected));
    }
}

#[test]
fn the_deepest_nesting_leaves_room_for_text() {
    let reader = Reader::new(&format!("{} deep", ">".repeat(250)));
    assert!(reader.find("deep").rect.right() < 750.0);
}

#[test]
fn tabs_in_code_reach_the_same_stop() {
    let lines = Reader::new("```\na\tx\nabc\tx\n```").pieces();
    assert!((lines[0].rect.width() - lines[1].rect.width()).abs() < 0.1);
}

#[test]
fn a_title_is_shown_once() {
    let words = |text| Reader::new(text).pieces().into_iter().map(|piece| piece.text).collect::<Vec<_>>();
    assert_eq!(words("---\ntitle: Tides\n---\n\n# Moon"), ["Tides", "Moon"]);
    assert_eq!(words("---\ntitle: Tides\n---\n\n# Tides"), ["Tides"]);
}
