//! A page of the manual, with generated blocks between `<!-- begin NAME -->` and `<!-- end NAME -->`.

use std::fmt::Display;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;

use anyhow::{Context, Result};

/// Prints each block, and writes it into the page unless that is switched off.
pub struct Page {
    path: PathBuf,
    rewrite: bool,
}

impl Page {
    /// The page `docs/NAME`.
    pub fn new(name: &str, rewrite: bool) -> Self {
        Self { path: crate::root().join("docs").join(name), rewrite }
    }

    pub fn set_block(&self, name: &str, content: impl Display) -> Result<()> {
        let content = format!("\n{}\n\n", content.to_string().trim_end());
        print!("{content}");
        if self.rewrite {
            let (mut text, block) = self.find(name)?;
            text.replace_range(block, &content);
            fs::write(&self.path, text)?;
        }
        Ok(())
    }

    /// Writes `docs/plots/NAME.svg`.
    pub fn set_plot(&self, name: &str, svg: &str) -> Result<()> {
        if self.rewrite {
            let folder = self.path.with_file_name("plots");
            fs::create_dir_all(&folder)?;
            fs::write(folder.join(format!("{name}.svg")), svg)?;
        }
        Ok(())
    }

    fn find(&self, name: &str) -> Result<(String, Range<usize>)> {
        let path = self.path.display();
        let text = fs::read_to_string(&self.path).with_context(|| format!("cannot read {path}"))?;
        let (begin, end) = (format!("<!-- begin {name} -->\n"), format!("<!-- end {name} -->"));
        let start = text.find(&begin).map(|start| start + begin.len());
        let block = start.and_then(|start| Some(start..start + text[start..].find(&end)?));
        Ok((text, block.with_context(|| format!("{path} has no block `{name}`"))?))
    }
}
