//! `verify --save`.

use crate::support::*;

const WRONG: &str = "wrong/no_one_plus_two.rs";
const OTHER_WRONG: &str = "wrong/one_boxes_unused.rs";

#[test]
fn after_a_new_subtask_only_the_verdicts_change_and_gains_are_listed() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&["reference.rs", WRONG, OTHER_WRONG]);
    let inserted = "id = 5\nscore = 6\nlimits = { n = [1, 100], p = [1, 2], b1 = [0, 0] }\n\n[[subtasks]]\nid = 6\nscore = 10";
    folder.edit("problem.toml", "id = 5\nscore = 16", inserted);
    folder.edit("problem.toml", "/ 1 2\" },", "/ 1 2\" }, # 我的");
    let before = folder.text("problem.toml").replace('\n', "\r\n");
    folder.write("problem.toml", &before);

    let ran = folder.run(&["verify", "--save"]).exits(0);
    let (_, gains) = ran.out.split_once("gain points").unwrap();
    let gain = format!("{OTHER_WRONG} scores 50 with WA AC AC WA AC WA; it had WA AC AC WA WA");
    assert!(gains.contains(&gain) && !gains.contains(WRONG), "{gains}");
    let after = before
        .replace("AC AC AC AC AC", "AC AC AC AC AC AC")
        .replace("AC WA AC WA WA", "AC WA AC WA WA WA")
        .replace("WA AC AC WA WA", "WA AC AC WA AC WA");
    assert_eq!(
        String::from_utf8(folder.read("problem.toml")).unwrap(),
        after
    );
    folder.run(&["verify"]).exits(0);
}

#[test]
fn verdicts_are_saved_only_where_the_folders_rule_holds() {
    let folder = Folder::with_small_package();
    folder.keep_solutions(&[WRONG]);
    let wrong = folder.read(&format!("solutions/{WRONG}"));
    folder.write("solutions/partial/new.rs", &wrong);
    folder.write("solutions/accepted/bug.rs", &wrong);
    folder.write("solutions/wrong/right.rs", reference_source());
    folder.write("solutions/wrong/typo.rs", "fn main() { oops }");
    folder.edit("problem.toml", "AC WA AC WA WA", "WA FAIL AC AC WA");
    (folder.run(&["verify", "--save"]).exits(1))
        .prints("partial/new.rs scores 41 with AC WA AC WA WA; it had no verdicts")
        .prints("scores 41 with AC FAIL AC WA WA; it had WA FAIL AC AC WA")
        .complains("bug.rs must win every subtask")
        .complains("right.rs must lose a subtask");
    let manifest = folder.text("problem.toml");
    let entries = Vec::from_iter(manifest.lines().filter(|line| line.contains("verdicts = ")));
    assert_eq!(entries.len(), 2, "{manifest}");
    assert!(entries[0].contains("\"AC FAIL AC WA WA\", counterexample"));
    assert_eq!(
        entries[1],
        r#"  { file = "partial/new.rs", verdicts = "AC WA AC WA WA" },"#
    );

    folder.run(&["verify", "--save", "--core"]).exits(2);
    (Folder::empty().run(&["verify", "--save"]).exits(2)).complains("built-in package");
}

#[test]
fn an_older_packages_entry_is_changed_where_it_is() {
    let folder = Folder::with_first_release();
    let file = "solutions/reference.rs";
    let before = folder.text("problem.toml");
    folder.write("solutions/accepted/new.rs", folder.read(file));
    folder.edit(
        "problem.toml",
        r#"["AC", "AC", "AC", "AC", "AC"]"#,
        r#"["AC"] # mine"#,
    );
    folder
        .run(&["verify", "--save", file, "solutions/accepted/new.rs"])
        .exits(0);
    let after = folder.text("problem.toml");
    assert!(after.contains("\"AC AC AC AC AC\" # mine") && after.contains("accepted/new.rs"));
    assert_eq!(
        after.matches("reference.rs").count(),
        before.matches("reference.rs").count()
    );
    folder.run(&["verify", "--core", file]).exits(0);
}
