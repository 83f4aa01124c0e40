"""What each raw column may be, and on what evidence. Nothing here is ever applied."""
