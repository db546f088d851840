"""Every word that the readers know, and nothing else.

Entries are split at commas and line ends, and matched without case, accents or punctuation. Where
a list has several languages they come in the order English, German, French, Spanish, Chinese.
"""

from typing import Literal

# What a column holds. HEADINGS explains most of them.
Role = Literal[
    "time", "lower", "upper", "start", "end", "entry", "inspection",
    "total",  # a time that is summed over the items
    "clock",  # a time that is summed over the rows above
    "downtime",
    "failures", "repairs", "sum", "count", "tested", "number",
    "fraction",  # failures over items, such as 0/77
    "mode", "status", "event", "failed", "censored", "censor", "c", "category", "celsius",
    "derived",  # a figure that is worked out from the rest, such as an MTBF
    "date", "start date", "end date", "failure date",
    "year", "start year", "end year", "failure year",
]  # fmt: skip

# Each unit of time, with its length in seconds and its spellings.
TIME_UNITS = {
    "seconds": (1, "s, sec, secs, second, sekunde, sekunden, seconde, secondes, segundos, 秒"),
    "minutes": (60, "min, mins, minute, minuten, minuto, minutos, 分钟"),
    "hours": (3600, "h, hr, hrs, hour, std, stunde, stunden, heure, heures, hora, horas, 小时"),
    "kilohours": (3_600_000, "kh, khr, khrs, khours, kilohour"),
    "days": (86_400, "d, day, tag, tage, jour, jours, dia, dias, 天, 天数"),
    "weeks": (604_800, "wk, wks, week, woche, wochen, semaine, semaines, semana, semanas, 周"),
    "months": (2_628_000, "mo, mos, month, monat, monate, mois, mes, meses, 月, 个月"),
    "years": (31_536_000, "y, yr, yrs, year, jahr, jahre, an, ans, année, années, año, años, 年"),
}
# Measures of use that are not times, and so are never converted.
OTHER_UNITS = {
    "cycles": "cycle, cyc, zyklen, lastwechsel, lastspiele, schaltspiele, ciclos, 循环, 循环次数",
    "kilocycles": "kcycles",
    "megacycles": "mcycles",
    "revolutions": "revs, umdrehungen",
    "operations": "ops, actuations",
    "km": "kilometers, kilometres, kilometer, kilometros, 公里",
    "miles": "mi, mile, meilen, millas",
    "trials": "trial, demands, shots",
}

# A heading that is one of these, whole, has that role.
HEADINGS: dict[Role, str] = {
    "time": """t, x, time to f or s, time failed, trial, trial no, trial number, exposure
        failed at, failed after, alter, temps, durée, vida, edad""",
    "lower": """lower, left, xl, lo, low, lower bound, lower limit, lower end, interval start
        last inspected, last inspection, last ok, last good
        untergrenze, untere grenze, borne inférieure, límite inferior, inferior, 下限""",
    "upper": """upper, right, xr, hi, high, upper bound, upper limit, upper end, interval end
        state end, first failed, found failed
        obergrenze, obere grenze, borne supérieure, límite superior, superior, 上限""",
    "start": """start, from, begin, start meter, meter start, start reading, odometer start
        start odometer, start mileage, meter in, meter on, odometer in, mileage in
        von, beginn, anfang, début, inicio, desde, 开始, 起始, 开始时间""",
    "end": """end, to, stop, finish, end meter, meter end, end reading, odometer end, end odometer
        end mileage, meter out, meter off, odometer out, mileage out
        bis, ende, fin, hasta, 结束, 截止, 结束时间""",
    "entry": """entry, entered, entry age, age at entry, age entry, at entry, truncation, tl
        left truncation, truncated, initial age, start age, age at start, starting age, prior age
        eintrittsalter, eintritt, entrée, âge d'entrée, entrada, edad de entrada, 进入年龄""",
    "inspection": """inspection, inspected, inspected at, readout, read out, checked at, read point
        readpoint, inspektion, kontrolle, contrôle, inspección, 检查, 检查时间""",
    "failures": """failures, failure count, new failures, failures found, fails, rejects, rej
        breakdowns, faults, defects, returns, defectives, events, deaths
        ausfälle, ausfaelle, fehleranzahl, défaillances, pannes, fallas, fallos, averías
        失效数, 故障数, 故障次数, 失效数量, 失效次数""",
    "repairs": "repairs, replacements, reparaturen, réparations, reparaciones, 维修次数",
    "sum": "total, gesamt, summe, 合计, 总数",
    "count": """count, counts, quantity, qty, freq, frequency, frequencies
        number in state, number in group
        pcs, pieces, population
        anzahl, menge, stück, stückzahl, häufigkeit, quantité, qté, effectif, cantidad, frecuencia
        数量, 个数, 频数, 台数""",
    "tested": """sample size, samples, ss, s s, tested, on test, lot size, duts, devices
        stichprobe, stichprobenumfang, prüflinge, échantillons, taille d'échantillon
        muestras, tamaño de muestra, 样本数, 样本量, 样品数""",
    # As often a serial number as a count.
    "number": "n, number, num, units, items, nombre, unidades",
    "mode": """mode, modes, failure mode, cause, failure cause, cause of failure, mechanism
        failure mechanism, failure type, failure code
        ausfallart, ausfallursache, ursache, fehlerart, mode de défaillance
        modo, modo de falla, modo de fallo, causa, 失效模式, 故障模式, 失效原因, 故障原因""",
    # The next six are all statuses. They differ in what a 1 means.
    "status": """status, state, state f or s, f or s, f s, fs, failure status, event type, condition
        zustand, état, statut, estado, 状态""",
    "event": """event, is failed, has failed, failure indicator, event observed, observed
        ereignis, événement, evento, 事件, 是否失效, 是否故障""",
    "failed": """failed, fail, failure, broken, dead
        ausfall, ausgefallen, defekt, défaillance, panne, falla, fallo, 失效, 故障""",
    "censored": """censored, is censored, right censored, suspended, is suspended, suspension
        suspensions, survived, running, survivors, surviving, passed, withdrawn, in service
        zensiert, intakt, censuré, censurés, suspendus, censurado, censurados, suspendidos
        删失, 删失数, 截尾, 截尾数""",
    "censor": """censor, cens, censoring, censoring indicator, censor code, censoring code
        zensierung, censure, censura""",
    "c": "c",
    # Often a status, but as often something else.
    "category": """category, type, result, outcome, p f
        ergebnis, résultat, resultado, 结果""",
    "celsius": """celsius, temp, temperature, test temp, test temperature, stress temp, tj, ta
        stress temperature, junction temperature, temp c, temperature c, test celsius, deg c
        temperatur, température, temperatura, 温度, 试验温度""",
}

# Words that may stand anywhere in a heading. One that starts with * may end a compound.
CUES = {
    "time": """time, times, life, lifetime, lifetimes, age, duration, runtime, uptime, ttf, tbf
        mileage, odometer, usage, poh
        *zeit, *dauer, *stunden, *leistung, *zyklen, kilometerstand
        temps, durée, kilométrage, tiempo, duración, kilometraje, 时间, 寿命, 时长, 里程""",
    "total": """total, aggregate, combined, fleet, device, drive, unit hours, unit days, unit years
        component hours, machine years, exposure
        gesamt, gesamtstunden, gesamtzeit, totales, totale, 总""",
    "cumulative": """cumulative, cum, cumul, accumulated, running total, to date, so far
        kumuliert, kumulierte, cumulé, cumulées, cumulés, acumulado, acumuladas, acumulados
        累计""",
    "downtime": """downtime, down time, repair time, repair hours, repair hrs, repair duration
        time to repair, hours down, days down, ttr, outage, labor, labour, lead time, response time
        restore, man hours, maintenance time, maintenance hours, pause, paused, pauses, idle
        interruption, interruptions, interrupted, stoppage, stoppages, time lost, hours lost
        lost time, lost hours, off time, time off, hours off, off hours, offline, unpowered
        *unterbrechung, *unterbrechungen, interrupción, pausa, 中断
        ausfalldauer, reparaturzeit, reparaturdauer, stillstand, stillstandszeit
        arrêt, de réparation, de reparación, parada, inactividad, 停机, 维修时间, 修复时间""",
    "derived": """mtbf, mttf, mttr, afr, rate, fit, percent, pct, ppm, ratio, cost, price, rank
        probability, reliability, availability, warranty, per day, per week, per month, per year
        kosten, coût, taux, tasa, costo, 率, 费用""",
    "failure": """failure, failures, failed, fail, fails, rejects, breakdown, breakdowns, faults
        ausfall, *ausfälle, ausfalldatum, ausgefallen, défaillance, défaillances, panne, pannes
        falla, fallas, fallo, fallos, avería, averías, 失效, 故障""",
    "how many": """number of, no of, num, number, nb, n, count, qty, quantity, total
        anzahl, zahl der, nombre de, nombre d, número de, cantidad de, 数量""",
    "items": """units, unit, items, item, parts, samples, sample, devices, device, drives, drive
        specimens, pumps, machines, vehicles, systems, tested, on test
        teile, geräte, pièces, unités, unidades""",
    "date": "date, dates, timestamp, stamp, *datum, fecha, 日期",
    "year": "year, yr, *jahr, année, año, 年份",
    "start": """start, started, from, begin, install, installed, installation, commissioned, fitted
        commissioning, in service, deployed, shipped, on, in
        von, beginn, startdatum, einbau, einbaudatum, inbetriebnahme, début, mise en service, pose
        inicio, instalación, alta, 开始, 安装, 投运""",
    "end": """end, ended, to, stop, stopped, finish, removal, removed, retired, replaced, last, off
        out, as of, censor, censoring, suspension, returned
        bis, ende, enddatum, ausbau, ausbaudatum, fin, dépose, retrait, retiro, baja
        结束, 拆除, 截止""",
    "entry": "entry, initial, prior, previous, at install, at installation, at start, already",
    "survivor": "suspension, suspended, censored, censoring, survivor, survival, unfailed",
    "complaint": "rma, symptom, symptoms, defect, fault, claim, complaint, problem, finding",
    "validity": """valid, invalid, relevant, chargeable, include, included, exclude, excluded
        gültig, valide, válido, 有效""",
    "recurrence": "since, last, between, first, seit, zwischen, depuis, entre, desde",
    "gap": """since last, since previous, since prior, between, tbf, interarrival, inter arrival
        seit letztem, zwischen, entre, depuis la dernière, desde la última, 间隔""",
    "rig": """chamber, rig, oven, bench, elapsed, test clock, into test, since start
        kammer, kammerstunden, kammerzeit, prüfstand, prüfstandsstunden, ofen, banc, étuve, enceinte
        cámara, banco, horno, 试验箱, 台架""",
    "life": """life, lifetime, lifetimes, age, ttf, to failure, tsn, since new, lebensdauer, alter
        vie, vida, edad, 寿命""",
    "at risk": """at risk, running, operating, remaining, in service, in field, in the field, active
        fielded, in betrieb, en service, en servicio, en riesgo""",
    "inspected": "inspected, examined, checked, geprüft, inspectés, inspeccionados",
    "exclusion": "invalid, exclude, excluded, non, not, irrelevant, ungültig, nicht",
    "temperature": "temp, temperature, celsius, kelvin, fahrenheit, *temperatur, temperatura, 温度",
    "swing": "swing, delta, range, hub",
    "humidity": "humidity, rh, *feuchte, *feuchtigkeit, humidité, humedad, 湿度",
    "load": """voltage, volt, volts, kv, vdd, vcc, vdc, vac, bias, current, amps, pressure, load
        stress, torque, force, strain, amplitude, speed, rpm, mpa, grms
        *spannung, *druck, belastung, drehzahl, tension, pression, contrainte
        voltaje, presión, carga, esfuerzo, 电压, 压力, 载荷, 应力""",
    "trait": "sex, gender, male, female, treatment, treated, geschlecht, sexe, sexo, 性别",
    "meter": "meter, odometer, clock, counter, *zähler, *zählerstand, compteur, horómetro, 读数",
    "reason": "reason, why, *grund, motif, raison, motivo, razón, 原因",
    "status": "status, state, result, outcome, disposition, verdict, pass, 状态",
    "unit": """unit, serial, sn, s n, id, asset, tag, machine, pump, engine, vehicle, equipment
        system, truck, motor, position, slot, socket, station, item, sample, specimen, dut, vin
        prüfling, probe, échantillon, éprouvette, muestra, probeta, 样品
        *einheit, gerät, anlage, maschine, seriennummer, équipement, unité, série
        equipo, unidad, máquina, 设备, 编号, 序列号""",
    "component": """component, subsystem, assembly, subassembly, stage, part type
        komponente, bauteil, baugruppe, composant, componente, 部件""",
    "serial": "serial, sn, s n, vin, seriennummer, série, serie, 序列号",
    "numbering": """trial, shot, attempt, no, nr, number, num, index, name, label
        versuch, essai, ensayo, prueba, 序号""",
    "planned": """planned, plan, target, required, nominal, specified, scheduled, goal
        soll, sollzeit, solldauer, geplant, prévu, prévue, previsto, planificado, 计划""",
    "free text": """remark, remarks, comment, comments, note, notes, description, info, extra
        observation, observations, finding, findings, bemerkung, bemerkungen, kommentar, befund
        remarque, remarques, commentaire, commentaires, observaciones, comentarios, 备注""",
    "measured": """value, reading, measured, measurement, resistance, capacitance, impedance, drift
        output, gain, offset, frequency, flow, thickness, width, height, depth, hardness, strength
        *wert, *widerstand, mesure, valeur, medida, valor, 测量值""",
    "passes": """passed, pass, passes, successes, success, succeeded, good, ok, survived, survivors
        accepted, conforming, working, works, functional, intact
        bestanden, gut, io, i o, réussis, réussi, conformes, aprobados, 合格""",
    "trials": "trials, attempts, demands, shots, tests, tries, versuche, essais, ensayos, 试验次数",
    "lot": "lot, batch, leg, wafer, test, stress, los, charge, lote, 批次, 批号",
    "condition": """temp, temperature, celsius, humidity, rh, voltage, volt, volts, vdd, vcc, bias
        current, pressure, load, speed, rpm, stress, torque, weight, mass, capacity, power, length
        diameter, size, *temperatur, spannung, feuchte, druck, tension, humidité, pression
        temperatura, voltaje, humedad, presión, 温度, 湿度, 电压, 压力""",
    "remark": """serial, sn, s n, id, ref, reference, index, row, unnamed, no, nr, name, label
        remark, remarks, comment, comments, note, notes, description, info, extra
        operator, technician, inspector, engineer, owner, author, by, initials, shift
        date, timestamp, stamp, site, location, lab, rig, chamber, project, line, plant, bench, oven
        part, product, model, batch, lot, supplier, vendor, manufacturer, customer, revision, rev
        arm, design, variant, region, country, colour, color, material
        order, ticket, group, channel, version, firmware, package
        *nummer, bemerkung, bemerkungen, kommentar, prüfer, bediener, *datum, los, charge, modell
        remarque, remarques, commentaire, commentaires, opérateur, modèle, numéro
        observaciones, comentarios, operador, fecha, lote, modelo
        备注, 操作员, 编号, 序号, 序列号, 型号, 批次, 日期""",
    "not failures": """survivors, surviving, remaining, running, risk, units, items, n, test
        replaced, replacements, spares, temperature, temp, humidity, good, passed, pass, ok""",
    "withdrawals": "removed, withdrawn, suspended, suspensions, censored, lost",
}

# These add nothing to a heading, as in "Time on test".
JOINING_WORDS = "on, of, in, at, to, after, the, or, and, run, actual, final, t"

# The role of a column of years, by the role that it would have if it held dates.
YEAR_ROLES: dict[Role, Role] = {
    "date": "year",
    "start date": "start year",
    "end date": "end year",
    "failure date": "failure year",
}
# What a cell says became of an item.
STATUSES = {
    "failed": """f, fail, fails, failed, failure, broken, broke, dead, died, death, event, exact
        exact failure, interval failure
        observed, uncensored, i, interval, interval censored, defective, faulty, ng, nok, not ok
        breakdown, fracture, fractured, rupture, ruptured, reject, rejected, no go, nogo
        not passed, unsuccessful, nonconforming, ✗, ✘, ✖, ✕, ❌, ☒, ×
        nicht bestanden, durchgefallen, échoué, refusé, ko, no conforme, 不通过
        ausfall, ausgefallen, defekt, kaputt, nio, n i o
        défaillant, défaillante, défaillance, panne, en panne, hs, échec, cassé, non conforme
        falla, fallo, fallado, fallada, fallido, averiado, avería, roto, no pasa, rechazado
        失效, 故障, 损坏, 不合格""",
    "suspended": """s, c, p, susp, suspend, suspended, suspension, cens, censor, censored, survived
        survivor, running, still running, working, still working, operating, operational, alive, ok
        pass, passed, success, successful, accept, accepted, go, conforming, ✓, ✔, ✅, ☑, √, 通过
        unfailed, not failed, no failure, no fail, did not fail
        runout, run out, in service, still in service, in use, in operation, active, good, intact
        healthy, on test, end of test, test ended, completed
        intakt, in betrieb, läuft, läuft noch, zensiert, io, i o, in ordnung, kein ausfall
        nicht ausgefallen, durchläufer, bestanden
        en service, en marche, en fonctionnement, censuré, censurée, suspendu, suspendue, survivant
        conforme, réussi
        en servicio, en operación, funcionando, operativo, suspendido, suspendida, censurado
        censurada, sin falla, sin fallo, pasa, aprobado
        删失, 截尾, 正常, 运行, 运行中, 未失效, 完好, 合格, 在用""",
    "removed": """removed, withdrawn, pulled, taken off, taken out, removed from test, discontinued
        entnommen, ausgebaut, retiré, retirée, retirado, retirada, 撤出, 取出""",
    "started": """start, started, begin, test start, test started, start of test, start test
        beginn, gestartet, prüfbeginn, début, démarrage, inicio, 开始""",
    "left": "left, left censored, lc",
    "right": "right, right censored, rc",
}
# Inside a remark, these say plainly that the item did not fail; the next only hint at it.
SURVIVAL_PHRASES = """still running, still working, still ok, still operating, in service, survived
    survivor, suspended, suspension, censored, no failure, no failures, not failed, did not fail
    unfailed, end of test, test ended, runout, run out, running ok, running fine
    in betrieb, läuft noch, kein ausfall, nicht ausgefallen, intakt, zensiert
    en service, censuré, suspendu, en servicio, funcionando, suspendido, sin falla
    未失效, 运行中"""
# Among them are the reasons why an item may be taken off without having failed.
SURVIVAL_HINTS = """running, removed, withdrawn, ok, working, stopped, pulled, good, passed, pass
    complete, completed, finished, ended, terminated, truncated, discontinued, aborted, time out
    timed out, teardown, tear down, analysis, sacrificed, lost, returned to stock, taken off
    still, alive, no fault, no defect, no damage, non relevant, not relevant, test end, ongoing
    preventive, preventative, scheduled, planned, pm, overhaul, upgrade
    retrofit, sold, decommissioned, retired, obsolete, nff, ntf, no fault found, no trouble found
    vorbeugend, präventiv, geplant, planmäßig, wartung, *ende, beendet, entnommen, abgebrochen
    préventif, préventive, programmé, planifié, terminé, fin, retiré
    preventivo, programado, terminado, retirado, 预防, 计划, 结束"""
# In free text, these speak of a failure. One that ends with * may go on with any letters.
FAILURE_WORDS = """fail*, fault*, defect*, malfunction*, broke*, break, breaks, breakage, breakdown*
    dead, died, dies, doa, crack*, leak*, ruptur*, fractur*, burst, seiz*, stuck, jam, jams, jammed
    burnt, burned, burn out, burnout, blown, blew, smok*, melt*, overheat*, shorted, short circuit*
    open circuit*, corro*, delaminat*, damag*, worn, snapped, torn, collaps*, explod*, caught fire
    swap*, replaced, replacement, exchanged, substitut*, repair*, rework*, scrap*, reject*, rma
    retest*, reset*, reboot*, crash*, hung, froze*, tripped, stalled, misfire*, dud, intermittent*
    error*, anomal*, abnormal*, nonconform*, non conform*, ncr, out of spec*, out of toleran*
    out of limit*, over limit, below spec*, nok, not ok, no go, not working, not work, not pass*
    not start*, not function*, not fire, not open, not close, not respond*, not meet, not survive
    no output, no response, no signal, no function, stopped working, gave out, gave up, inoperative
    unresponsive, lost output, loss of output, loss of function, went bad
    *ausfall, *ausfälle, ausgefallen, *fehler*, defekt*, kaputt, *bruch, gebrochen, *riss, gerissen
    undicht*, *getauscht, ersetzt, repariert, nio, n i o, nicht bestanden, versag*
    défaill*, panne*, échec*, échoué*, cassé*, fissur*, fuite*, remplacé*, réparé*, défaut*
    falla*, fallo*, fallid*, avería*, averiad*, roto, rota, rotura, fuga*, grieta*, reemplaz*
    sustitu*, reparad*
    失效, 故障, 损坏, 不合格, 更换, 泄漏, 断裂, 开裂, 维修"""
# These speak of time that an item may not have run.
INTERRUPTION_WORDS = """outage*, power cut*, power loss, power off, lost power, blackout, interrupt*
    pause*, downtime, down for, was down, went down, shut down, shutdown, switched off, turned off
    powered off, off for, stopped for, halted, idle, unpowered, unplugged, disconnected, restart*
    started late, joined, not run, not tested, not powered, hours lost, time lost
    stromausfall, unterbr*, stillstand, abgeschaltet, coupure*, interrompu*, interrumpid*, apagón
    中断, 停电, 暂停"""
# These do so only beside a time, as in "removed at 200 h".
REMOVAL_WORDS = "removed, withdrawn, pulled, stopped, taken off, taken out, only, entnommen, retiré"
# A failure word after one of these, or before one of the next, reports no failure.
NEGATIONS = """no, not, never, without, zero, 0, none, nil, free of, free from, allowed, permitted
    time to, times to, time between, cycles to, pass, pass or
    kein, keine, keinen, nicht, ohne, sans, aucun, aucune, pas de, sin, ningún, ninguna, 无, 未"""
NEGATED_BY = """free, allowed, permitted, test, tests, testing, check, rate, mode, modes, time
    times, data, log, record, terminated, truncated"""
# These may stand between, as in "no visible signs of damage".
FILLERS = """any, a, the, of, or, nor, and, visible, visual, sign, signs, evidence, further, new
    yet, have, has, been, item, items, unit, units, sample, samples, part, parts, them, electrical
    mechanical, functional, de"""
# How a line below the table starts, if it is a footnote or is for a signature.
FOOTER_LABELS = """note, notes, nb, remark, remarks, comment, comments, date, signature, signed
    sign off, tested by, approved, checked, reviewed, verified, witness, witnessed, prepared
    performed, recorded by, released by, authorised, authorized, operator, technician, engineer
    inspector, tester, name, qa, quality, customer, conclusion, verdict, result, overall result
    anmerkung, hinweis, bemerkung, datum, unterschrift, geprüft, freigegeben, prüfer
    remarque, approuvé, vérifié, visa, nota, fecha, firma, aprobado por, 备注, 签名, 日期, 审核"""
# In a log that has a row for its start, these read the clock.
LOG_ENDS = """end, ended, stop, stopped, finish, finished, complete, test complete, test end, now
    check, checked, ende, fin, 结束"""
RELEVANT = "relevant, chargeable, valid, counted, pertinent, imputable, relevante, 关联, 责任"
PENDING = (
    "pending, tbd, open, undecided, under review, under investigation, offen, en attente, 待定"
)
NOT_RELEVANT = """non relevant, nonrelevant, not relevant, irrelevant, non chargeable, nonchargeable
    not chargeable, invalid, not counted, excluded, nicht relevant, non pertinent, non imputable
    no relevante, 非关联, 非责任"""
# What titles and comments say of the size of a test.
TESTED_ITEMS = """units, items, parts, samples, devices, drives, specimens, pumps, machines, systems
    vehicles, pieces, pcs, duts, boards, motors, bearings, modules, valves, fans, places, on test
    tested, teile, geräte, prüflinge, proben, stück, pièces, unités, échantillons, unidades, piezas
    muestras, 台, 件, 个样品"""
SIZES = """n, sample size, qty, quantity, population, units, items, on test, tested, anzahl
    stichprobe, effectif, cantidad, 样本数"""
FAILURES_ONLY = "only failures, failures only, only failed, only the failures, nur ausfälle"
NO_MODE = "none, -, na, n a, keine, aucun, ninguno, 无"
YES = "yes, y, true, t, ja, j, wahr, oui, vrai, sí, verdadero, 是"
NO = "no, n, false, nein, falsch, non, faux, falso, 否"

SUMS = """total, totals, sum, subtotal, grand total, overall
    summe, gesamt, gesamtsumme, insgesamt, zwischensumme, somme, totaux, sous total, suma, totales
    合计, 总计, 小计"""
STATISTICS = """mtbf, mttf, mean life, median, min, max, minimum, maximum, std dev, stdev, std, sd
    standard deviation, variance, count, failure rate, lambda, b10, standardabweichung, médiane"""
AVERAGES = "mean, average, avg, mittelwert, durchschnitt, moyenne, promedio, media, 平均, 平均值"

# The starts of the months' names.
MONTHS = (
    *("jan, ene", "feb, fév", "mar, mär, mrz", "apr, avr, abr", "may, mai", "jun, juin"),
    *("jul, juil", "aug, aoû, ago", "sep", "oct, okt", "nov", "dec, dez, dic"),
)
