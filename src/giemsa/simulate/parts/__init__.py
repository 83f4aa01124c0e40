"""Parts that designs share. Each works on the people of one study, in whole arrays."""
