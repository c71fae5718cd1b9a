//! Helpers for comparing, shortening and listing paths.

use std::path::{Component, Path, PathBuf};

/// A path that is the same for every way of naming a file or directory.
pub fn identity(path: &Path) -> PathBuf {
    // `Path::parent` and `tidy` return the empty path for the current directory.
    Path::new(".").join(path).canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// `path` without `.`, and without `name/..` where no symbolic link gives that a meaning.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() && !tidied.is_symlink() => {
                tidied.pop();
            }
            _ => tidied.push(component),
        }
    }
    tidied
}

/// The directory that holds `file`.
pub fn directory_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// What `directory` holds, in the order of the names. Hidden entries are left out, as cargo does.
pub fn entries(directory: &Path) -> Vec<PathBuf> {
    let entries = Path::new(".").join(directory).read_dir().into_iter().flatten().flatten();
    let names = entries.map(|entry| entry.file_name());
    let shown = names.filter(|name| !name.as_encoded_bytes().starts_with(b"."));
    let mut paths = Vec::from_iter(shown.map(|name| directory.join(name)));
    paths.sort();
    paths
}

/// Every `.rs` file under `directory`, for where there is no manifest to say which are compiled.
/// Hidden directories, symbolic links to directories and cargo's output are left out.
pub fn rust_files_under(directory: &Path) -> Vec<PathBuf> {
    let (mut files, mut pending) = (Vec::new(), vec![tidy(directory)]);
    while let Some(directory) = pending.pop() {
        for path in entries(&directory) {
            if path.is_file() && path.extension().is_some_and(|it| it == "rs") {
                files.push(path);
            } else if path.is_dir() && !path.is_symlink() && !path.join("CACHEDIR.TAG").exists() {
                pending.push(path);
            }
        }
    }
    files.sort();
    files
}
