//! Which file of the source imports from which.

use std::collections::{BTreeMap, BTreeSet};

/// The path of a module or of an item, from the root of the crate or as it was written.
type Path = Vec<String>;

struct File {
    /// Each `use`, and whether it only passes the item on.
    uses: Vec<(Path, bool)>,
    /// The rest.
    code: String,
}

pub struct Imports(BTreeMap<Path, File>);

impl Imports {
    /// `sources` has the path and the code of each file.
    pub fn of(sources: &[(String, String)]) -> Self {
        let mut files = BTreeMap::new();
        for (path, code) in sources {
            let path = path.replace('\\', "/");
            let inside = path.rsplit_once("src/").unwrap().1.trim_end_matches(".rs");
            let module =
                inside.split('/').filter(|step| !["", "mod", "lib"].contains(step)).map(str::to_owned).collect();
            files.insert(module, File::of(code.split("#[cfg(test)]").next().unwrap()));
        }
        Self(files)
    }

    /// Files of which each imports from the next, if there are such. The last is the first again.
    pub fn circle(&self) -> Option<Vec<String>> {
        let mut done = BTreeSet::new();
        let circle = self.0.keys().find_map(|module| self.search(module, &mut Vec::new(), &mut done))?;
        Some(circle.iter().map(|module| module.join("::")).collect())
    }

    fn search(&self, module: &Path, trail: &mut Vec<Path>, done: &mut BTreeSet<Path>) -> Option<Vec<Path>> {
        if let Some(start) = trail.iter().position(|earlier| earlier == module) {
            return Some([&trail[start..], std::slice::from_ref(module)].concat());
        }
        if !done.insert(module.clone()) {
            return None;
        }
        trail.push(module.clone());
        let circle = self.imported_by(module).iter().find_map(|next| self.search(next, trail, done));
        trail.pop();
        circle
    }

    fn imported_by(&self, module: &Path) -> BTreeSet<Path> {
        let File { uses, code } = &self.0[module];
        let words = || code.split(|character: char| !character.is_alphanumeric() && !"_:".contains(character));
        let is_used = |path: &Path| words().any(|word| word.split(':').next() == path.last().map(String::as_str));
        let declared =
            uses.iter().filter(|(path, is_passed_on)| !is_passed_on || is_used(path)).map(|(path, _)| path.clone());
        let inline = words().filter(|word| word.contains("::")).map(steps);
        declared.chain(inline).filter_map(|path| self.owner(module, &path)).filter(|owner| owner != module).collect()
    }

    /// The file that defines what `path` means in `module`. `None` for what is not in the crate.
    fn owner(&self, module: &Path, path: &[String]) -> Option<Path> {
        let mut module = module.clone();
        for (place, step) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(step)].concat();
            match step.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ if place == 0 => return None,
                item => return Some(self.passed_on_from(&module, item).unwrap_or(module)),
            }
        }
        Some(module)
    }

    fn passed_on_from(&self, module: &Path, item: &str) -> Option<Path> {
        self.0[module].uses.iter().find_map(|(path, _)| match path.split_last()? {
            (last, _) if last == item => self.owner(module, path),
            (last, rest) if last == "*" => self.owner(module, rest).filter(|owner| self.0[owner].defines(item)),
            _ => None,
        })
    }
}

impl File {
    fn of(code: &str) -> Self {
        let mut file = Self { uses: Vec::new(), code: String::new() };
        let mut lines = code.lines().map(str::trim);
        while let Some(line) = lines.next() {
            // A line of a message may start with the word too, and has no path after it.
            let starts_a_use = |(before, after): &(&str, &str)| {
                ["", "pub ", "pub(crate) ", "pub(super) "].contains(before) && after.contains("::")
            };
            let Some((before, start)) = line.split_once("use ").filter(starts_a_use) else {
                file.code += &format!("{line} ");
                continue;
            };
            let mut tree = start.to_owned();
            while !tree.contains(';') {
                tree += lines.next().unwrap();
            }
            let paths = paths_in(tree.split(';').next().unwrap());
            file.uses.extend(paths.into_iter().map(|path| (path, !before.is_empty())));
        }
        file
    }

    fn defines(&self, item: &str) -> bool {
        let words: Vec<&str> =
            self.code.split(|character: char| !character.is_alphanumeric() && character != '_').collect();
        let kinds = ["fn", "struct", "enum", "type", "trait", "const", "static"];
        words.windows(2).any(|pair| kinds.contains(&pair[0]) && pair[1] == item)
    }
}

/// `a::{b, c::{d as e}}` gives `a::b` and `a::c::d`.
fn paths_in(tree: &str) -> Vec<Path> {
    let (mut paths, mut prefixes) = (Vec::new(), vec![Path::new()]);
    for piece in tree.split_inclusive(['{', ',', '}']) {
        let own = steps(piece.trim_end_matches(['{', ',', '}']).split_whitespace().next().unwrap_or_default());
        let whole = [&prefixes[prefixes.len() - 1][..], &own].concat();
        if piece.ends_with('{') {
            prefixes.push(whole);
        } else if !own.is_empty() {
            paths.push(whole);
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

fn steps(path: &str) -> Path {
    path.split(':').filter(|step| !step.is_empty()).map(str::to_owned).collect()
}
