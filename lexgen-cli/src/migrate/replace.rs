//! Replaces several files: all of them, or none.
//!
//! Each new content is first written to a temporary file beside its target. Only when all of those
//! are on the disk are they renamed into place, and if a rename fails, the earlier ones are undone.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub(super) struct Replacement<'a> {
    pub(super) path: &'a Path,
    pub(super) old: Vec<u8>,
    pub(super) new: Vec<u8>,
}

pub(super) struct Refusal {
    /// The index of the file that could not be written.
    pub(super) index: usize,
    pub(super) error: io::Error,
    /// The indices of files that were replaced and could not be put back.
    pub(super) not_restored: Vec<usize>,
}

pub(super) fn replace_all(files: &[Replacement]) -> Result<(), Refusal> {
    let drafts = files.iter().enumerate().map(|(index, file)| {
        Draft::new(file.path, &file.new).map_err(|error| Refusal {
            index,
            error,
            not_restored: Vec::new(),
        })
    });
    commit_all(files, drafts.collect::<Result<_, _>>()?)
}

fn commit_all(files: &[Replacement], drafts: Vec<Draft>) -> Result<(), Refusal> {
    for (index, draft) in drafts.into_iter().enumerate() {
        draft.commit().map_err(|error| {
            let restore = |file: &Replacement| Draft::new(file.path, &file.old)?.commit();
            let not_restored = (0..index).filter(|&done| restore(&files[done]).is_err()).collect();
            Refusal { index, error, not_restored }
        })?;
    }
    Ok(())
}

/// A file's new content, on the disk beside it. Dropped, it leaves no trace.
struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    /// If `path` is a link, the draft is for the link's target.
    fn new(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let target = path.canonicalize()?;
        let metadata = target.metadata()?;
        let directory = target.parent().filter(|_| metadata.is_file());
        let directory = directory.ok_or(io::Error::other("it is not a regular file"))?;
        if metadata.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let mut file = NamedTempFile::with_prefix_in(".lexgen-", directory)?;
        // Only root can give a file away, and only root would otherwise take it from its owner.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(&file, Some(metadata.uid()), Some(metadata.gid()));
        }
        fs::set_permissions(&file, metadata.permissions())?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        Ok(Self { file, target })
    }

    fn commit(self) -> io::Result<()> {
        self.file.persist(self.target).map(drop).map_err(|failure| failure.error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rename_that_fails_undoes_the_earlier_ones() {
        let directory = tempfile::tempdir().unwrap();
        let paths = ["a", "b", "c"].map(|name| directory.path().join(name));
        let files = paths.each_ref().map(|path| {
            fs::write(path, "old").unwrap();
            Replacement { path, old: "old".into(), new: "new".into() }
        });
        let drafts = files.iter().map(|file| Draft::new(file.path, &file.new).unwrap()).collect();
        fs::remove_file(&paths[1]).unwrap();
        fs::create_dir(&paths[1]).unwrap();

        let refusal = commit_all(&files, drafts).unwrap_err();
        assert_eq!((refusal.index, refusal.not_restored.len()), (1, 0));
        assert_eq!([0, 2].map(|index| fs::read_to_string(&paths[index]).unwrap()), ["old", "old"]);
        assert_eq!(fs::read_dir(&directory).unwrap().count(), 3);
    }
}
