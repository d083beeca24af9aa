"""How systems order words, read off their word links and the source's parse."""
