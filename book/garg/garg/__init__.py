"""The claims of Garg (2014), and what the chapter needs to judge them."""
