# One statement a line. Each is rolled back.
insert into Worker (id, name, pay, grade) values (5, 'Ed', 50, SENIOR)
insert into Worker (id, name, pay) values (5, 'Ed', 1), (6, :name, :pay)
insert into Worker (id, name, pay, grade, boss) select w.id + 10, w.name || 'a', 20, :grade, w from Worker w
update Worker set pay = pay + 1 where grade = JUNIOR
update Worker w set w.active = not w.active, w.bonus = null where w.id in :ids
update Worker w set w.grade = case when w.pay > 40 then :grade else w.grade end
update Worker w set w.team = null where w.team.title = 'Red'
update Worker w set w.team.id = 3 where w.id = 4
update Worker w set w.pay = (select count(*) from Team t) where w.boss.id = 1
update versioned Worker set name = :name where id = 2
delete Worker where id = 4
delete from Worker w where w.boss.id = 2
delete from Intern
