//! The two kinds of line end, which Git may swap in a checkout.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    Lf,
    Crlf,
}

impl LineEnd {
    pub fn text(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::Crlf => "\r\n",
        }
    }

    /// `content` with this end on each line that has one.
    pub fn applied_to(self, content: &[u8]) -> Vec<u8> {
        let mut converted = Vec::with_capacity(content.len());
        for line in content.split_inclusive(|&byte| byte == b'\n') {
            let text = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n"));
            converted.extend_from_slice(text.unwrap_or(line));
            converted.extend_from_slice(text.map_or("", |_| self.text()).as_bytes());
        }
        converted
    }

    /// How a file differs that should have this end, and has the other.
    pub fn fault(self) -> &'static str {
        match self {
            Self::Lf => "has CRLF where LF is expected",
            Self::Crlf => "has LF where CRLF is expected",
        }
    }

    /// The line of `.gitattributes` that keeps it.
    pub fn attribute(self) -> &'static str {
        match self {
            Self::Lf => "* text=auto eol=lf",
            Self::Crlf => "*.bas -text",
        }
    }
}
