//! Tests of the command line itself: help, wrong arguments, and where the package is found.

use crate::support::*;

#[test]
fn every_command_has_help_with_an_example() {
    let folder = Folder::empty();
    let help = folder.run(&["--help"]).exits(0).prints("Examples:").out;
    let listed = help
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .lines()
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(commands.len() >= 12, "{commands:?}");
    for command in commands.into_iter().filter(|&command| command != "help") {
        // It opens with what the list says of it, and not with a comment from the code.
        let own = folder
            .run(&[command, "--help"])
            .exits(0)
            .prints("Example")
            .out;
        assert!(help.contains(own.lines().next().unwrap()), "{own}");
    }
}

#[test]
fn a_wrong_call_exits_2() {
    let folder = Folder::with_package();
    folder.run(&["build", "--format", "polygon"]).exits(2);
    folder
        .run(&["generate", "--subtask", "6"])
        .exits(2)
        .complains("no subtask 6");
    folder
        .run(&["generate", "--subtask", "1", "--shape", "nope"])
        .exits(2)
        .complains("there is no shape `nope`");
    folder
        .run(&["solve", "absent.in"])
        .exits(2)
        .complains("cannot read absent.in");
    folder
        .run(&["--package", "absent", "build"])
        .exits(2)
        .complains("problem.toml");
    folder
        .run(&["build", "--update-lock", "--seed", "1"])
        .exits(2);
}

#[test]
fn it_says_which_package_it_uses() {
    let empty = Folder::empty();
    let package = Folder::with_package();
    empty
        .run_with_input(&["solve"], SAMPLE)
        .exits(0)
        .complains("package: built-in");
    package
        .run_with_input(&["solve"], SAMPLE)
        .exits(0)
        .complains("problem.toml");
    let path = package.path("");
    empty
        .run_with_input(&["solve", "--package", path.to_str().unwrap()], SAMPLE)
        .exits(0)
        .complains(path.to_str().unwrap());
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let has_colour = |settings: &[(&str, &str)]| {
        let folder = Folder::with_package();
        let mut command = folder.command(BINARY);
        command
            .env_remove("NO_COLOR")
            .envs(settings.iter().copied());
        let ran = run(command.args(["generate", "--list"])).exits(0);
        [ran.out.contains('\x1b'), ran.err.contains('\x1b')]
    };
    assert_eq!(has_colour(&[]), [false; 2]);
    assert_eq!(has_colour(&[("CLICOLOR_FORCE", "1")]), [true; 2]);
    assert_eq!(
        has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]),
        [false; 2]
    );
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        Folder::empty()
            .run(&["completions", shell])
            .exits(0)
            .prints("strength");
    }
}

#[test]
fn prove_without_z3_says_how_to_install_it() {
    Folder::empty()
        .run_with_empty_path(&["prove"])
        .exits(2)
        .complains("apt-get install z3");
}

#[test]
fn an_empty_setting_is_an_unset_one() {
    let folder = Folder::with_small_package();
    let with_empty = |setting: &str, arguments: &[&str]| {
        let mut command = folder.command(BINARY);
        run(command.env(setting, "").env("PATH", "").args(arguments))
    };
    with_empty("LEFTOVERS_BROWSER", &["statement"]).exits(0);
    with_empty("LEFTOVERS_THREADS", &["statement"]).exits(0);
    with_empty("LEFTOVERS_Z3", &["prove"])
        .exits(2)
        .complains("cannot run z3,");
}

/// Otherwise `cargo install --git URL` asks which package is meant. CI runs that command itself.
#[cfg(target_os = "linux")]
#[test]
fn only_one_package_of_the_workspace_has_a_binary() {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.args(["metadata", "--no-deps", "--offline", "--format-version=1"]);
    let metadata = run(cargo.current_dir(project_path(""))).exits(0).json();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let targets = packages.flat_map(|package| package["targets"].as_array().unwrap());
    let binaries = targets.filter(|target| target["kind"][0] == "bin");
    let names: Vec<_> = binaries.map(|target| &target["name"]).collect();
    assert_eq!(names, ["leftovers"]);
}
