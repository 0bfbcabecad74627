insert into note (title, stars) values ('later', 3);
