//! Cytoscape's simple interaction format: a source, a relation and one or more targets on each line,
//! or a node alone.

use hashbrown::HashSet;

use crate::base::Setting;
use crate::input::bytes::{Sample, Text};
use crate::input::model::{
    InputFormat, LineResult, ONE_ROW, Parsed, Problem, ReadOptions, Sink, is_decimal, is_number, trim, unexpected,
};
use crate::input::sniff::dialects;
use crate::input::sniff::listing::has_punctuated_lists;
use crate::input::words::names::{names_a_pair, names_both_ends, starts_with_a_marked_name};

const USUAL_RELATIONS: &[&str] =
    &["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "->", "--", "-", "interacts", "interacts with", "interacts-with"];

fn fields(line: &str, uses_tabs: bool) -> Vec<&str> {
    line.split(if uses_tabs { '\t' } else { ' ' }).map(trim).filter(|field| !field.is_empty()).collect()
}

/// By content, a file is SIF if its second column holds a few words that are never nodes.
pub fn matches(sample: &Sample, is_named_so: bool) -> bool {
    let style = Style::of(sample, None);
    let is_data = |line: &&str| !line.is_empty() && !style.is_comment(line);
    let rows: Vec<Vec<&str>> =
        sample.lines().map(trim).filter(is_data).map(|line| fields(line, style.uses_tabs)).collect();
    let links: Vec<&Vec<&str>> = rows.iter().filter(|row| row.len() > 1).collect();
    // A first row of known names is a header, unless its relation is a usual one or is used again.
    let has_header = links.split_first().is_some_and(|(first, rest)| {
        names_a_pair(first)
            && !rest.iter().any(|row| row.get(1) == first.get(1))
            && !USUAL_RELATIONS.contains(&first[1])
    });
    let has_csv_header = rows.first().is_some_and(|row| names_both_ends(&row[0].split([',', ';']).collect::<Vec<_>>()));
    if has_header || has_csv_header || (!links.is_empty() && links.iter().all(|row| row.len() == 2)) {
        return false;
    }
    // A constant width above three, with no nodes in the last column, is a table. So is one with commas or quotes.
    let sources: HashSet<&str> = rows.iter().map(|row| row[0]).collect();
    let is_table = links.len() > 1
        && links.iter().all(|row| row.len() > 3 && row.len() == links[0].len())
        && !links.iter().all(|row| sources.contains(row[row.len() - 1]));
    if is_named_so
        || is_table
        || links.iter().any(|row| row.len() == 2 || row[..2].iter().any(|field| field.contains([',', ';', '|', '"'])))
    {
        return is_named_so;
    }
    let relations: HashSet<&str> = links.iter().map(|row| row[1]).collect();
    let targets: HashSet<&str> = links.iter().flat_map(|row| &row[2..]).copied().collect();
    let is_usual = !relations.is_empty() && relations.iter().all(|relation| USUAL_RELATIONS.contains(relation));
    let is_few = relations.len() <= (links.len() / 2).min(32)
        && !sources.is_disjoint(&targets)
        && !targets.iter().all(|target| is_number(target));
    (is_usual || is_few)
        && relations
            .iter()
            .all(|relation| !is_number(relation) && !sources.contains(relation) && !targets.contains(relation))
        && !targets.iter().any(|target| is_decimal(target))
        && !has_punctuated_lists(sample, &dialects::comments_in(sample, &ReadOptions::default()))
}

struct Style<'a> {
    uses_tabs: bool,
    /// Whether targets start with `#`, so that sources may too.
    has_hashtags: bool,
    /// The characters that start a comment, if the options give them.
    marks: Option<&'a str>,
}

fn is_marked_name(word: &str, mark: char) -> bool {
    word.strip_prefix(mark).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}

fn is_hashtag(word: &str) -> bool {
    is_marked_name(word, '#')
}

fn has_a_usual_relation(line: &str) -> bool {
    matches!(&fields(line, line.contains('\t'))[..], [_, relation, _, ..] if USUAL_RELATIONS.contains(relation) && relation.contains(char::is_alphabetic))
}

impl<'a> Style<'a> {
    fn of(sample: &Sample, marks: Option<&'a str>) -> Self {
        let data = |style: Self| sample.lines().map(trim).filter(move |line| !style.is_comment(line));
        let has_a_hashtag = |line: &str| fields(line, line.contains('\t')).into_iter().skip(2).any(is_hashtag);
        let has_hashtags = data(Self { uses_tabs: false, has_hashtags: true, marks }).any(has_a_hashtag);
        let uses_tabs = data(Self { uses_tabs: false, has_hashtags, marks }).any(|line| line.contains('\t'));
        Self { uses_tabs, has_hashtags, marks }
    }

    fn is_comment(&self, line: &str) -> bool {
        match line.chars().next() {
            Some(first) if self.marks.is_some_and(|marks| !marks.contains(first)) => false,
            Some('#') => !(self.has_hashtags && is_hashtag(line)),
            Some(_) if self.marks.is_some() => true,
            Some('%') => !is_marked_name(line, '%') && !has_a_usual_relation(line),
            _ => false,
        }
    }
}

pub fn read(text: &mut Text<'_>, sink: &mut Sink<'_>) -> Parsed<()> {
    let style = Style::of(&text.sample()?, sink.options.comment.as_deref());
    let uses_tabs = style.uses_tabs;
    sink.tally.details.push(if uses_tabs { "tab-separated" } else { "space-separated" }.into());
    let mut first_comment_like_a_link = None;
    let mut comments = 0;
    let mut first_decimal = None;
    while let Some((number, line)) = text.next_line()? {
        if style.is_comment(line) {
            comments += 1;
            let has_relation = |relation: &&str| USUAL_RELATIONS.contains(relation) || sink.tally.links > 0;
            if (starts_with_a_marked_name(line) || (uses_tabs && line.starts_with('%')))
                && matches!(&fields(line, uses_tabs)[..], [_, relation, _, ..] if has_relation(relation))
            {
                first_comment_like_a_link.get_or_insert(number);
            }
        } else if !uses_tabs && line.contains('\t') {
            // One tab anywhere makes spaces part of names, and the lines before were split at them.
            return Err(Problem::malformed(
                "found a tab in a SIF file that began with spaces between fields; use one kind throughout",
            )
            .at(number));
        } else {
            let fields = fields(line, uses_tabs);
            let has_decimal_target = fields.iter().skip(2).any(|field| is_decimal(field) && !is_decimal(fields[0]));
            if has_decimal_target && first_decimal.is_none() {
                first_decimal = Some(number);
            }
            let result = read_line(number, line, &fields, sink);
            sink.end_line(number, result)?;
        }
    }
    if comments > 0 {
        sink.tally.details.push(format!("{comments} comment line(s)"));
    }
    if let Some(line) = first_comment_like_a_link {
        let warning = Problem::ambiguous(format!("line {line} was skipped as a comment but looks like data"));
        sink.tally.warnings.push(warning.at(line).advise("to read such lines", [Setting::Comment.to("")]));
    }
    if let Some(line) = first_decimal {
        let warning = Problem::ambiguous(format!("line {line} has a decimal number, which SIF takes for a target"));
        sink.tally
            .warnings
            .push(warning.at(line).advise("if it is a weight", [Setting::Format.to(InputFormat::EdgeList)]));
    }
    Ok(())
}

fn read_line(number: u64, line: &str, fields: &[&str], sink: &mut Sink<'_>) -> LineResult<()> {
    match fields {
        [] => {}
        [node] if node.split(' ').nth(1).is_some_and(|word| USUAL_RELATIONS.contains(&word)) => {
            return Err(unexpected(line, "tabs between the fields, as on the other lines"));
        }
        [node] => {
            let node = sink.key(node)?;
            sink.builder.add_node(node);
        }
        [_, _] => return Err(unexpected(line, "a source, a relation and a target")),
        [source, relation, targets @ ..] => {
            let may_be_a_header = !USUAL_RELATIONS.contains(relation) || names_both_ends(fields);
            if sink.tally.links == 0 && may_be_a_header && !is_number(source) {
                sink.tally.leads.possible_header = Some((number, [source, &targets[0]].map(|name| (*name).to_owned())));
            }
            // The format has no weights, so this fails if they are needed.
            sink.admit(None, "")?;
            let source = sink.key(source)?;
            for target in targets {
                let target = sink.key(target)?;
                sink.link(source, target, false, ONE_ROW);
            }
        }
    }
    Ok(())
}
