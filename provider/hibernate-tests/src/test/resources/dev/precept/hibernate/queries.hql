# One query a line. Databases in brackets before it are the only ones that it is for: on the others Hibernate fails,
# or the function is one of the differences that docs/switching.md lists.

# Select items
select count(*) from Worker w where w.pay != 20
select count(1), count(w), count(distinct w.pay), count(w.bonus), count(distinct w.boss) from Worker w
select count(*) filter (where w.pay = 20) from Worker w
select sum(w.pay), sum(w.id), sum(w.bonus), sum(w.rating), avg(w.pay), min(w.hired), max(w.name) from Worker w
select coalesce(sum(w.pay), 0), coalesce(sum(w.bonus), 0), coalesce(avg(w.pay), 0), coalesce(max(w.id), 0) from Worker w where w.id < 0
select sum(case when w.active = true then 1 else 0 end), count(case when w.pay > 20 then 1 end) from Worker w
select case when count(w) > 0 then true else false end from Worker w where w.name = :name
select count(w) > 0 from Worker w where w.name = :name
select (count(w) > 0) from Worker w
select exists (select 1 from Worker w where w.pay > 40)
select exists (select 1 from Worker s where s.boss = w) from Worker w order by w.id
select 1
select w.pay * 2, w.pay / 3, w.pay * 1.5, w.pay + w.id, w.bonus * w.pay, w.rating * w.pay, w.bonus * 2, -w.pay from Worker w order by w.id
select w.bonus * 1.5, w.bonus / 2, w.bonus + w.rating from Worker w order by w.id
select w.pay % 7, mod(w.pay, 7) from Worker w order by w.id
select 100.0 * count(w.bonus) / count(*) from Worker w
select 1L, 1.5F, 1.5D, 1.5, 1.5BD, 2BI, 'a', true, 1e2 from Worker w where w.id = 1
select w.desk, w.desk.room from Worker w order by w.id
select w.team.title from Worker w order by w.id
select w.team.id from Worker w order by w.id
select name, pay from Worker order by id
select distinct w.grade from Worker w order by w.grade
select distinct(w.pay) from Worker w order by w.pay
select count(distinct(w.pay)) from Worker w
select w.name n, w.pay p from Worker w order by p desc, n
select w.name as name, w.pay as pay from Worker w order by pay, name
select w.grade as grade, count(w) as count, sum(w.pay) as sum, max(w.id) as value from Worker w group by w.grade order by count, sum
select w.id as order, w.name as group, w.hired as date, w.hired as end, w.pay as left from Worker w order by w.id
select new map(w.name as name, w.pay as pay) from Worker w order by w.id
select new Map(w.name, w.pay) from Worker w order by w.id
select new list(w.name, w.pay) from Worker w order by w.id
select new dev.precept.hibernate.HqlAgreementTest$Wage(w.name, w.pay) from Worker w order by w.id
select new dev.precept.hibernate.HqlAgreementTest$Wage(w.name as name, w.pay as pay) from Worker w order by pay, name
select type(w), w.id from Worker w order by w.id
select id(w), version(w) from Worker w order by w.id
select w.name, null from Worker w order by w.id
select :name from Worker w where w.id = 1
select case w.grade when SENIOR then 'old' else 'new' end from Worker w order by w.id
select case when w.pay > 20 then w.bonus else 0 end, case when w.pay > 20 then w.id else 0 end from Worker w order by w.id
select nullif(w.pay, 20), ifnull(w.bonus, 0), coalesce(w.boss.id, -1) from Worker w order by w.id

# From and joins
from Worker order by id
FROM Worker AS w WHERE w.pay > :pay ORDER BY w.id DESC
from dev.precept.hibernate.Office$Team t order by t.id
from Worker w join fetch w.boss b where b.name = 'Ann' order by w.id
from Team t left join fetch t.members m left join fetch m.skills order by t.id
select distinct t from Team t join fetch t.members order by t.id
select t from Team t join t.members m order by t.id
select w.team from Worker w where w.team is not null order by w.id
select t from Worker w left join w.team t, Team other order by w.id
select w.name, t.title from Worker w left join Team t on t.id = w.team.id order by w.id
select w.name, t.title from Worker w left join w.team t with t.title = 'Red' order by w.id
select w.name, t.title from Worker w left outer join w.team as t on t.title = 'Red' order by w.id
select t.title, w.name from Worker w right join w.team t order by t.id, w.id
select count(*) from Worker w cross join Team t
select m.name from Team t, in(t.members) m order by m.id
select w.name from Worker w join w.team.members m where m.name = 'Bob' order by w.id
select w.name from Worker w where type(w) = Intern
select treat(w as Intern).school from Worker w where type(w) in (Intern)

# Conditions
select w.name from Worker w where w.grade = SENIOR and w.name ilike 'a%'
select w.name from Worker w where w.name not ilike '%B%' order by w.id
select w.name from Worker w where w.shift = 'LATE' order by w.id
select w.name from Worker w where w.shift in ('LATE', 'EARLY') and w.grade in (JUNIOR) order by w.id
select w.name from Worker w where w.grade = 1 order by w.id
select w.name from Worker w where w.grade = dev.precept.hibernate.Office$Grade.SENIOR order by w.id
select w.name from Worker w where w.grade = Grade.SENIOR order by w.id
select w.name from Worker w where w.grade > :grade order by w.id
select w.name from Worker w where w.pay < java.lang.Integer.MAX_VALUE order by w.id
select w.name from Worker w where w.active order by w.id
select w.name from Worker w where not w.active order by w.id
select w.name from Worker w where w.active is true order by w.id
select w.name from Worker w where w.active is not false and w.active is not null order by w.id
select w.name from Worker w where (:flag = true and w.pay > 20) or :flag = false order by w.id
select w.name from Worker w where 1 = 1 and (:name is null or w.name = :name)
select w.name from Worker w where :name = '' or lower(w.name) like lower(concat('%', :name, '%'))
select w.name from Worker w where w.name like '%' || :name || '%'
select w.name from Worker w where w.name like 'C_!%' escape '!'
select w.name from Worker w where cast(:day as date) is null or w.hired > :day order by w.id
select w.name from Worker w where cast(:name as text) is null or w.name = cast(:name as string)
select w.name from Worker w where coalesce(:name, w.name) = w.name
select w.name from Worker w where w.id in :ids order by w.id
select w.name from Worker w where w.id not in (:none) order by w.id
select w.name from Worker w where w.bonus = null
select w.name from Worker w where w.pay not between 25 and 40 order by w.id
from Worker w where (w.pay, w.id) > (20, 3) order by w.id
from Worker w where (w.pay, w.name) in ((20, 'Di'), (50, 'Ann')) order by w.id
from Worker w where (w.grade, w.pay) in (select s.grade, max(s.pay) from Worker s group by s.grade) order by w.id
from Worker w where w.pay >= all (select s.pay from Worker s)
from Worker w where exists (from Worker s where s.boss = w) order by w.id
from Worker w where w in (select s.boss from Worker s) order by w.id
from Worker w where w.id in (select boss.id from Worker) order by w.id

# Collections
select t.title, size(t.members) from Team t order by size(t.members) desc
select t.title from Team t where t.members is empty
select w.name from Worker w where 'sql' member of w.skills order by w.id
select w.name from Worker w where 'sql' in elements(w.skills) order by w.id
select w.name from Worker w where 'java' not in (select s from w.skills s) order by w.id
select w.name from Worker w where exists elements(w.skills) order by w.id
select index(g), g from Team t join t.goals g order by index(g)
select key(b), value(b) from Team t join t.budgets b order by key(b)

# Grouping, order and limits
select b, count(*) from Worker w join w.boss b group by b order by b.id
[H2 MariaDB MySQL] select w.team, count(*) from Worker w where w.team is not null group by w.team order by w.team.id
select t, count(m) from Team t left join t.members m group by t.id order by count(m) desc
select t.title, count(m) as n from Team t left join t.members m group by t having count(m) > 0 order by n
select year(w.hired) as y, count(*) from Worker w group by y order by y
select year(w.hired), count(*) from Worker w group by 1 order by 1
select w.name from Worker w order by w.bonus desc nulls last
select w.name from Worker w order by case when w.name = :name then 1 else 0 end, w.id
select w.name from Worker w order by w.boss nulls first, w
select w.name from Worker w order by w.desk
from Worker w order by w.id limit 2 offset 1
from Worker w order by w.id offset 1 rows fetch first 2 rows only
from Worker w order by w.id limit :pay
select w.name, (select s.pay from Worker s where s.boss = w order by s.pay limit 1) from Worker w order by w.id
(select w.name from Worker w where w.pay > 20 union select t.title from Team t) order by 1

# Subqueries in from, common tables and windows
select d.grade, d.n from (select w.grade as grade, count(*) as n from Worker w group by w.grade) d order by d.grade
select count(*) from (select distinct w.pay as pay from Worker w)
select w.name from Worker w join (select s.grade as grade, max(s.pay) as top from Worker s group by s.grade) m on m.grade = w.grade and m.top = w.pay order by w.id
with pays as (select w.pay as pay from Worker w) select max(p.pay), avg(p.pay), sum(p.pay) from pays p
with chain as (select w.id as id, 0 as depth from Worker w where w.boss is null union all select s.id as id, c.depth + 1 as depth from chain c join Worker s on s.boss.id = c.id) select c.id, c.depth from chain c order by c.id
select row_number() over (order by w.id), rank() over (order by w.pay), dense_rank() over (order by w.pay), sum(w.pay) over (order by w.id rows 1 preceding) from Worker w order by w.id
select lag(w.name) over (order by w.id), first_value(w.pay) over (partition by w.grade order by w.id), count(*) over () from Worker w order by w.id
[H2 PostgreSQL MySQL] select lag(w.name, 1, '-') over (order by w.id) from Worker w order by w.id
select r.name from (select w.name as name, row_number() over (partition by w.grade order by w.id) as n from Worker w) r where r.n = 1 order by r.name
[H2 PostgreSQL] select every(w.pay > 10), bool_or(w.pay > 60) from Worker w

# Text
select concat(w.name, ' ', w.pay), w.name || w.id, upper(w.name), length(w.name), locate('e', w.name) from Worker w order by w.id
select substring(w.name, 2), substring(w.name, 1, 2), left(w.name, 1), right(w.name, 1), replace(w.name, ' ', '_'), trim(w.name) from Worker w order by w.id
select substr(w.name, 1, 2), lpad(w.name, 8, '*'), rpad(w.name, 8, '*'), ltrim(w.name), rtrim(w.name), repeat(w.name, 2) from Worker w order by w.id
select character_length(w.name), ascii(w.name) from Worker w order by w.id
select concat_ws('-', w.name, w.name) from Worker w order by w.id
select concat(w.name) from Worker w order by w.id
select str(w.pay), str(w.hired), str(w.shift), cast(w.shift as string), cast(w.id as String) from Worker w order by w.id
select w.name from Worker w where lower(w.shift) = 'late' order by w.id
select w.name from Worker w where str(w.id) like '1%'
[H2 MariaDB MySQL] select soundex(w.name) from Worker w order by w.id

# Numbers and casts
select cos(0), least(w.pay, 25), greatest(w.id, 2), abs(-w.pay), sign(w.pay), sqrt(w.pay * w.pay), power(w.pay, 2) from Worker w order by w.id
select round(w.bonus, 1), floor(w.bonus), ceiling(w.rating), round(w.pay, 0) from Worker w order by w.id
select round(w.bonus) from Worker w order by w.id
select round(avg(w.rating), 2) from Worker w
select ceil(w.rating), log(10, 100) from Worker w order by w.id
[H2 PostgreSQL] select trunc(w.bonus, 1) from Worker w order by w.id
[MariaDB MySQL] select truncate(w.bonus, 1) from Worker w order by w.id
[H2] select bitand(w.pay, 6), bitor(w.pay, 1) from Worker w order by w.id
[H2 PostgreSQL] select w.name from Worker w where w.id = 1 order by random()
[H2 MariaDB MySQL] select w.name from Worker w where w.id = 1 order by rand()
select cast(w.pay as long), cast(w.id as integer), cast(w.pay as double), cast(w.pay as float), cast('12' as Integer) from Worker w order by w.id
select cast(w.id as int), cast(w.pay as short), cast(w.pay as big_decimal), cast(w.pay as big_integer) from Worker w order by w.id
select cast(w.pay as java.lang.Long), cast(w.pay as java.math.BigDecimal) from Worker w order by w.id
select cast(w.pay as char), cast(w.pay as text), cast(w.pay as boolean) from Worker w where w.id = 0
select cast(null as String), cast(null as long) from Worker w where w.id = 1
select cast(w.seen as date), cast(w.seen as LocalDate), cast(w.hired as timestamp), cast(w.seen as time) from Worker w order by w.id
select function('abs', w.id), function('upper', w.name) from Worker w order by w.id

# Dates and times
select year(w.hired), month(w.hired), day(w.hired), hour(w.seen), minute(w.seen), quarter(w.hired), week(w.hired) from Worker w order by w.id
select extract(year from w.hired), extract(date from w.seen), extract(time from w.seen) from Worker w order by w.id
[PostgreSQL] select date(w.seen), count(*) from Worker w group by date(w.seen) order by date(w.seen)
[PostgreSQL MariaDB MySQL] select w.name from Worker w where date(w.seen) > :day order by w.id
[PostgreSQL MariaDB MySQL] select w.name from Worker w where function('date', w.seen) > :day order by w.id
select w.name from Worker w where w.hired < current_date and w.seen < current_timestamp() and w.seen < local datetime order by w.id
[H2 MariaDB MySQL] select w.name from Worker w where w.seen < now() order by w.id
select w.name from Worker w where w.hired < current date and w.seen < current timestamp and w.hired < local_date and w.seen < local_datetime order by w.id
select w.name from Worker w where w.seen < instant order by w.id
select w.name from Worker w where w.hired > {d '2021-07-01'} order by w.id
select w.name from Worker w where w.hired < current_date - 30 day order by w.id
select w.hired + 1 day, w.hired + 1 month, w.hired - 2 year, w.hired + 1 week, w.seen + 90 minute, w.seen - (w.pay) hour from Worker w order by w.id
select w.name from Worker w where w.hired + :pay day > :day order by w.id
select (w.hired - :day) by day from Worker w order by w.id
select timestampdiff(day, w.hired, w.seen), timestampdiff(hour, w.hired, w.seen) from Worker w order by w.id
select timestampadd(day, 2, w.seen), dateadd(month, 1, w.hired) from Worker w order by w.id
[H2 PostgreSQL] select datediff(day, w.hired, :day) from Worker w order by w.id
[H2 PostgreSQL] select to_char(w.hired, 'YYYY-MM') from Worker w order by w.id
[H2 PostgreSQL] select date_trunc('month', w.seen) from Worker w order by w.id
[MariaDB MySQL] select date_format(w.hired, '%Y-%m'), datediff(w.seen, w.hired) from Worker w order by w.id
