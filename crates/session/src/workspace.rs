//! Workspaces as text, outside any session: whose they are, and the same in another dialect.
