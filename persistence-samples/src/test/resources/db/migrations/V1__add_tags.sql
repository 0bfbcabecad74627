create table tag (name varchar(40) primary key);

-- precept:down
drop table tag;
