create table note (title varchar(40) primary key);

-- precept:down
drop table note;
