"""The claims of Sharma, Thakur and Priya (2018), and what the chapter needs to judge them."""
