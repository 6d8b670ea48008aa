//! What COPY and FORMAT share.
