"""The four therapies of Lea, Lee and Lee: one for each way in which a word can be misspelt."""
