//! Plain rows are read by fast paths, which look for LF. So the same file with CR goes the general way throughout.

use fastrand::Rng;
use snndb::{Input, ReadOptions};

use crate::support::for_each_seed;

const ODD_FIELDS: [&str; 22] = [
    "",
    " ",
    " padded ",
    "\u{A0}x",
    "x\u{FEFF}",
    "NA",
    "\"NA\"",
    "\"\"",
    "\"",
    "\"a\"\"b\"",
    "\"a,b c\td;e\"",
    "\"a\"b",
    "a\"b\"",
    "\" a\"",
    "#tag",
    "% note",
    "{'weight': 1}",
    "7",
    "007",
    "a b",
    "a\tb,c;d",
    "source",
];

fn file(rng: &mut Rng) -> String {
    let separator = rng.choice(["\t", ",", ";", " "]).unwrap();
    let columns = rng
        .choice([&["source", "target"][..], &["source", "target", "weight"], &["kind", "target", "source"]])
        .unwrap();
    let quote = if rng.bool() { "\"" } else { "" };
    let odd_one_in = rng.choice([30, 700, 5000]).unwrap();
    let mut text = columns.join(separator) + "\n";
    for row in 0..9000 {
        let mut fields: Vec<String> =
            columns.iter().map(|_| format!("{quote}nœud/{}{quote}", rng.u32(..3000))).collect();
        if columns.contains(&"weight") {
            fields[2] = rng.u8(..).to_string();
        }
        // The first rows are plain, so that the layout is guessed.
        if row > 2500 && rng.u32(..odd_one_in) == 0 {
            match rng.u8(..8) {
                0 => _ = fields.pop(),
                1 => fields.push("more".into()),
                2 => fields = columns.iter().map(|&name| name.into()).collect(),
                _ => fields[rng.usize(..columns.len())] = rng.choice(ODD_FIELDS).unwrap().into(),
            }
        }
        text += &(fields.join(separator) + "\n");
    }
    text
}

#[test]
fn text_names_give_the_graph_the_remarks_and_the_errors_of_the_general_reader() {
    for_each_seed(30, |rng| {
        let text = file(rng);
        for skips in [true, false] {
            let options = ReadOptions::default().skip_bad_lines(skips);
            let [general, with_lf, with_crlf] = ["\r", "\n", "\r\n"].map(|end| {
                let input = Input::from_reader("g", text.replace('\n', end).as_bytes(), &options);
                let input = input.map_err(|error| error.to_string())?;
                let counts = [input.files[0].links, input.bad_lines, input.repeats, input.self_links];
                // An open quote can take a line end into a name.
                let shown = |text: String| text.replace("\\r\\n", "\\n").replace("\\r", "\\n");
                let mut links: Vec<String> = input
                    .graph
                    .links()
                    .map(|(a, b)| shown(format!("{:?}", [a, b].map(|id| input.graph.name(id)))))
                    .collect();
                links.sort();
                let lines_of_warnings: Vec<_> = input.remarks.iter().map(|remark| remark.line).collect();
                Ok::<_, String>((links, counts, lines_of_warnings))
            });
            assert!(general.is_ok() || !skips, "{:?}", general.err());
            assert!(with_lf == general && with_crlf == general);
        }
    });
}
