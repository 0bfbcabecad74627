# One query a line. Databases in brackets before it are the only ones that have its syntax.
select name from Worker where id in (:ids) order by id
select name from Worker where id in :ids order by id
select name from Worker where name = :name or pay = :pay or pay + 10 = :pay order by id
select name from Worker where grade = :grade and hired > :day and active <> :flag order by id
select id, name, pay, grade, shift, active, bonus, rating, hired, seen from Worker order by id
select count(*), sum(pay), avg(pay), max(bonus) from Worker
select ':name', name /* :pay */ from Worker where id = 1
select name from Worker where id in (:none)
[H2 PostgreSQL] select name, pay::bigint from Worker where id in (:ids) order by id
[H2 PostgreSQL] select name from Worker where pay = :pay\:\:integer order by id
[H2 PostgreSQL] select cast(seen as timestamp with time zone), cast(seen as time) from Worker where id = 1
select name, '{h-schema}' from {h-schema}Worker w where exists (select 1 from {h-domain}Team) order by id
