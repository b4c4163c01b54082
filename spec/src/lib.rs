//! What rlex and ryacc share.
