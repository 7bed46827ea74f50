use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{Picture, Refusal};

fn drawing(content: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' width='200' height='100'>{content}</svg>")
}

fn read(svg: impl Into<Vec<u8>>) -> Result<Picture, Refusal> {
    Picture::from_bytes(svg.into())
}

fn packed(parts: &[&[u8]]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    parts.iter().for_each(|part| encoder.write_all(part).unwrap());
    encoder.finish().unwrap()
}

/// The left, top, right and bottom of all that has this colour.
fn extent(svg: &str, colour: [u8; 3]) -> Option<[usize; 4]> {
    let pixels = read(svg).unwrap().render([800.0, 400.0]).unwrap();
    let places =
        pixels.rgba.chunks(4).enumerate().filter(|(_, pixel)| pixel[..3] == colour && pixel[3] == 255);
    let boxes = places.map(|(at, _)| [at % 800, at / 800, at % 800, at / 800].map(|it| it / 4));
    boxes.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}

#[test]
fn light_colours_variables_and_selectors_for_part_of_a_value_are_drawn() {
    for content in [
        "<rect width='10' height='10' fill='#00f' style='fill: light-dark(rgb(255, 0, 0), #121212)'/>",
        "<rect width='10' height='10' style='fill: var(--none, light-dark(red, var(--dark, #000)))'/>",
        "<style>[id$=\"-end\"]{fill:red}</style><rect id='a-end' width='10' height='10'/><rect id='b' x='20' width='9' height='9'/>",
        "<rect x='-5' width='10' height='10' style='fill: rgb(255 0 0 / 100%); transform: translate(5px, 0)'/>",
        "<style><![CDATA[svg{--ink:red} svg>rect{fill:var(--ink)}]]></style><rect width='10' height='10'/>",
    ] {
        assert_eq!(extent(&drawing(content), [255, 0, 0]), Some([0, 0, 9, 9]), "{content}");
    }
}

#[test]
fn a_label_in_a_flex_box_is_wrapped_and_centred_and_its_stand_in_is_not_shown() {
    let svg = drawing(
        "<switch><foreignObject width='100%' height='100%' requiredFeatures='http://www.w3.org/TR/SVG11/feature#Extensibility'>\
        <div xmlns='http://www.w3.org/1999/xhtml' style='display: flex; align-items: unsafe center; justify-content: unsafe center; \
        width: 60px; height: 1px; padding-top: 50px; margin-left: 70px'><div style='font-size: 12px; color: red; text-align: center'>\
        High water <b>at&nbsp;noon</b></div></div></foreignObject><text y='20' fill='blue'>High wa...</text></switch>\
        <switch><g requiredFeatures='http://www.w3.org/TR/SVG11/feature#Extensibility'/><text y='90' fill='blue'>Not SVG</text></switch>",
    );
    let [left, top, right, bottom] = extent(&svg, [255, 0, 0]).unwrap();
    assert!(
        (left + right).abs_diff(200) < 5
            && (top + bottom).abs_diff(100) < 5
            && right - left < 70
            && bottom - top > 18
    );
    assert_eq!(extent(&svg, [0, 0, 255]), None);
}

#[test]
fn text_in_inter_is_set_in_the_built_in_face() {
    let width = |family: &str| {
        let text = format!("<text y='50' font-family='{family}' font-size='20' fill='red'>High water</text>");
        extent(&drawing(&text), [255, 0, 0]).unwrap()[2]
    };
    // A system may have another release of Inter.
    assert!(width("Inter").abs_diff(width("Inter Variable")) <= 3);
}

#[test]
fn a_label_takes_its_colour_from_a_style_sheet() {
    let svg = drawing(
        "<style>.node span{color:#f00} text{fill:#00f}</style><g class='node' transform='translate(100,40)'>\
        <foreignObject width='60' height='24'><div xmlns='http://www.w3.org/1999/xhtml'><span><p>Ebb</p></span></div></foreignObject></g>",
    );
    let [left, top, _, bottom] = extent(&svg, [255, 0, 0]).unwrap();
    assert!((100..104).contains(&left) && top > 40 && bottom < 64);
}

#[test]
fn what_cannot_be_drawn_is_named() {
    let picture = read(drawing(
        "<flowRoot><flowPara>Ebb</flowPara></flowRoot><image width='9' height='9' href='pier.png'/>",
    ))
    .unwrap();
    assert!(
        matches!(&picture.missing[..], [text, link] if text.contains("flowed text") && link.contains("pier.png"))
    );
}

#[test]
fn a_packed_bare_or_latin_1_drawing_becomes_one_that_a_browser_takes() {
    let whole = drawing("<text>café</text>").replace('\'', "\"");
    let latin =
        [&b"<?xml version='1.0' encoding='ISO-8859-1'?>\n"[..], &encoding_rs::WINDOWS_1252.encode(&whole).0]
            .concat();
    for bytes in [
        packed(&[whole.as_bytes()]),
        whole.replace(" xmlns=\"http://www.w3.org/2000/svg\"", "").into(),
        latin,
    ] {
        assert_eq!(String::from_utf8(read(bytes).unwrap().bytes).unwrap(), whole);
    }
}

#[test]
fn the_limits_hold_inside_a_drawing() {
    let inside = |bytes: Vec<u8>| {
        let address = Picture { bytes, ..read(drawing("")).unwrap() }.data_url();
        read(drawing(&format!("<image width='9' height='9' href='{address}'/>"))).unwrap_err()
    };
    let bomb = packed(&[&vec![b' '; 1 << 20][..]; 257]);
    assert_eq!([read(bomb.clone()).unwrap_err(), inside(bomb)], [Refusal::Unpacked, Refusal::Unpacked]);
    let mut gif = std::io::Cursor::new(Vec::new());
    image::RgbImage::new(1, 1).write_to(&mut gif, image::ImageFormat::Gif).unwrap();
    gif.get_mut()[6..10].copy_from_slice(&[0xe0, 0x2e, 0xe0, 0x2e]);
    assert_eq!(inside(gif.into_inner()), Refusal::TooLarge);

    let entities =
        format!("<!DOCTYPE svg [<!ENTITY a '{}'>]>{}", "a".repeat(100_000), drawing(&"&a;".repeat(100_000)));
    assert_eq!(read(entities).unwrap_err(), Refusal::Unpacked);
    for open in ["<g>", "<g id='/>'>"] {
        assert_eq!(read(drawing(&open.repeat(100_000))).unwrap_err(), Refusal::TooDeep);
    }
    let tile = "<pattern id='p' width='30000' height='30000' patternUnits='userSpaceOnUse'><rect width='9' height='9'/></pattern>\
        <rect width='9' height='9' fill='url(#p)'/>";
    assert_eq!(read(drawing(tile)).unwrap().render([200.0, 100.0]).err(), Some(Refusal::TooLarge));
}
