# Exported by evoheur: candidate 6, ok.
# Made by refine from 1.
# From the run feeder: model-written (claude).
# Problem feeder, --tools fast.
# Training score 1.46181 at 2 s.

import time
import numpy as np
from numba import njit
NO = -10**12
# D: 0 vessel, 1 terminal, 2 duration, 3 earliest, 4 latest, 5 weight,
#    6 departure weight, 7 containers, 8 room, 9 #pred, 10 #succ, 11 #closures
# W: 0 start, 1/2 vessel prev/next, 3/4 terminal prev/next, 5 dirty, 6 saved id, 7 saved start

@njit(inline='always')
def early(j, a, b, D, T, P, C, W):
    t = D[j, 3]
    if a >= 0: t = max(t, W[a, 0]+D[a, 2]+T[D[a, 1], D[j, 1]])
    if b >= 0: t = max(t, W[b, 0]+D[b, 2])
    for k in range(D[j, 9]):
        q = P[0, j, k]
        t = max(t, W[q, 0]+D[q, 2])
    for k in range(D[j, 11]):
        if t+D[j, 2] <= C[j, k, 0]: break
        t = max(t, C[j, k, 1])
    return t

@njit(inline='always')
def over(j, D, W):
    room = D[j, 8]; l = 0; peak = 0
    while j >= 0:
        q = D[j, 7]
        l += q; room += min(q, 0); peak = max(peak, l)
        j = W[j, 2]
    return max(0, peak-room)

@njit(inline='always')
def draw(W):
    W[0, 17] = (W[0, 17]*1103515245+12345) & 2147483647
    return W[0, 17] >> 21

@njit(_nrt=False)
def timing(s, m, D, T, P, C, W, H):
    for i in range(4):
        for v in range(H.shape[1]): H[i, v] = -1
    c = 0; vi = 0
    for i in range(m):
        j = s[i]; v = D[j, 0]; u = D[j, 1]; a = H[0, v]; b = H[1, u]
        t = early(j, a, b, D, T, P, C, W)
        W[j, 0] = t; W[j, 1] = a; W[j, 2] = -1; W[j, 3] = b; W[j, 4] = -1
        if a >= 0: W[a, 2] = j
        else: H[2, v] = j
        if b >= 0: W[b, 4] = j
        else: H[3, u] = j
        H[0, v] = j; H[1, u] = j
        c += t*D[j, 5]; vi += max(0, t-D[j, 4])
    for v in range(H.shape[1]):
        j = H[0, v]
        if j >= 0:
            c += D[j, 6]*(W[j, 0]+D[j, 2]+T[D[j, 1], 0])
            vi += over(H[2, v], D, W)
    f = draw(W) >> 7
    for i in range(1, m):
        j = s[i]; key = 8*W[j, 0]+f*D[j, 2]; k = i
        while k > 0 and 8*W[s[k-1], 0]+f*D[s[k-1], 2] > key:
            s[k] = s[k-1]; k -= 1
        s[k] = j
    return c, vi

@njit(_nrt=False)
def insert(x, s, m, D, T, P, C, W, H, R, pen, blink, bound):
    lo = 0; hi = m
    if D[x, 9]+D[x, 10] > 0:
        for i in range(m):
            if R[s[i], x]: lo = i+1
            if R[x, s[i]] and i < hi: hi = i
    a = -1; b = -1; c = H[2, D[x, 0]]; d = H[3, D[x, 1]]; head = c
    best = int(min(bound, 4e18))+1; bp = -1; nc = 0
    base = 0
    if head >= 0: base = over(head, D, W)
    for p in range(hi+1):
        new = p == lo
        if p > 0:
            j = s[p-1]
            if j == c:
                a = c; c = W[c, 2]; new = True
            if j == d:
                b = d; d = W[d, 4]; new = True
        if p < lo or not new: continue
        if blink > 0:
            if draw(W) < blink*1024: continue
        t = early(x, a, b, D, T, P, C, W)
        z = t*D[x, 5]+pen*max(0, t-D[x, 4])
        if c < 0:
            z += D[x, 6]*(t+D[x, 2]+T[D[x, 1], 0])
            if a >= 0: z -= D[x, 6]*(W[a, 0]+D[a, 2]+T[D[a, 1], 0])
        if z >= best: break
        # lower bound: add the delays of the two direct successors
        lb = z
        for k in range(2):
            q = c if k == 0 else d
            if q < 0 or (k == 1 and c == d): continue
            e = t+D[x, 2]+T[D[x, 1], D[q, 1]]; o = W[q, 0]
            if e > o:
                lb += (e-o)*(D[q, 5]+(D[q, 6] if W[q, 2] < 0 else 0))
                lb += pen*max(0, e-max(o, D[q, 4]))
        if lb >= best: continue
        W[nc, 9] = p; W[nc, 10] = a; W[nc, 11] = b; W[nc, 12] = c
        W[nc, 13] = d; W[nc, 14] = t; W[nc, 15] = z; W[nc, 16] = lb
        nc += 1
    for rep in range(nc):
        g = -1; lb = best
        for k in range(nc):
            if W[k, 16] < lb:
                lb = W[k, 16]; g = k
        if g < 0: break
        W[g, 16] = best
        p = W[g, 9]; a = W[g, 10]; c = W[g, 12]
        d = W[g, 13]; t = W[g, 14]; z = W[g, 15]
        W[x, 0] = t; W[x, 2] = c
        if a >= 0: W[a, 2] = x
        first = head if a >= 0 else x
        extra = pen*(over(first, D, W)-base)
        if a >= 0: W[a, 2] = c
        if lb+extra >= best: continue
        z += extra
        W[x, 4] = d
        j = x; i = p; ns = 0; pending = 0; changed = True
        tag = W[0, 8]+1; W[0, 8] = tag
        while z < best:
            if changed:
                for k in range(-2, D[j, 10]):
                    q = W[j, 2] if k == -2 else (W[j, 4] if k == -1 else P[1, j, k])
                    if q >= 0 and W[q, 5] != tag and W[q, 0] != NO:
                        W[q, 5] = tag; pending += 1
            if pending == 0: break
            while i < m and W[s[i], 5] != tag: i += 1
            if i >= m: break
            j = s[i]; i += 1; pending -= 1
            t = early(j, x if j == c else W[j, 1], x if j == d else W[j, 3], D, T, P, C, W)
            o = W[j, 0]; changed = t > o
            if changed:
                W[ns, 6] = j; W[ns, 7] = o; ns += 1; W[j, 0] = t
                z += (t-o)*(D[j, 5]+(D[j, 6] if W[j, 2] < 0 else 0))
                z += pen*(max(0, t-D[j, 4])-max(0, o-D[j, 4]))
        for k in range(ns): W[W[k, 6], 0] = W[k, 7]
        if z < best:
            best = z; bp = p
    if bp < 0: return False
    for i in range(m, bp, -1): s[i] = s[i-1]
    s[bp] = x
    return True

@njit
def run(cur, best, S, D, T, P, C, W, H, R, iters, temp, w):
    # S: current cost, violation, best cost, violation, penalty
    n = len(cur); s = cur.copy(); rem = cur.copy()
    key = np.zeros(n); out = np.zeros(n, np.bool_); st = W[:, 0].copy()
    pen = int(S[4])+1; rnd = np.random.random
    for it in range(iters):
        fresh = S[0] > 1e29
        out[:] = fresh
        if not fresh:
            mode = rnd(); p = int(rnd()*n); x = cur[p]
            k = 2+int(rnd()*min(n, 12))
            if mode < .4:
                out[x] = True
                for r in range(1+int(rnd()*2.7)):
                    for j in range(n):
                        if D[j, 0] == D[x, 0]: out[j] = True
                    x = cur[(p+int(rnd()*21)-10) % n]
            else:
                span = k if mode < .55 else 2*k
                if mode > .93: span = n
                p = max(0, min(n-span, p-span//2)); y = cur[min(n-1, p+int(rnd()*span))]
                for i in range(p, min(n, p+span)):
                    j = cur[i]
                    if .7 < mode < .93:
                        out[j] = D[j, 1] == D[x, 1] or D[j, 0] == D[x, 0] or D[j, 0] == D[y, 0]
                    else: out[j] = rnd()*span < k
                out[x] = True
        m = 0; k = 0; mode = rnd(); salt = 1+rnd()*1000
        for i in range(n):
            j = cur[i]
            if not out[j]:
                s[m] = j; m += 1
                continue
            W[j, 0] = NO
            if mode < .3: z = rnd()
            elif mode < .65: z = ((D[j, 0]+1)**2*salt) % 1+rnd()*1e-4
            elif mode < .82: z = -D[j, 5]*(.4+rnd())
            elif mode < .92: z = i+rnd()*8
            else: z = D[j, 4]+rnd()
            q = k; k += 1
            while q > 0 and key[q-1] > z:
                key[q] = key[q-1]; rem[q] = rem[q-1]; q -= 1
            key[q] = z; rem[q] = j
        lim = S[0]+pen*S[1]-temp*np.log(rnd()+1e-300)
        c, v = timing(s, m, D, T, P, C, W, H)
        noisy = rnd() < .5 and not fresh
        rest = 0
        for i in range(k): rest += D[rem[i], 5]*D[rem[i], 3]
        for i in range(k):
            bl = (.3 if i == 0 else .04) if noisy else 0.
            rest -= D[rem[i], 5]*D[rem[i], 3]
            if not insert(rem[i], s, m, D, T, P, C, W, H, R, pen, bl, lim-c-pen*v-rest): break
            m += 1
            c, v = timing(s, m, D, T, P, C, W, H)
            if c+pen*v > lim: break
        if m < n: continue
        if v < S[3] or (v == S[3] and c < S[2]):
            S[2] = c; S[3] = v
            for i in range(n): best[i] = s[i]
        if c+pen*v <= lim:
            S[0] = c; S[1] = v
            for i in range(n): cur[i] = s[i]
    S[4] = min(pen*1.3, w*1e5) if S[1] > 0 else max(pen*.88, w*.5)

def solve(instance, tools, time_limit_s):
    t0 = time.perf_counter()
    I = instance; ops = I['operations']; n = len(ops)
    T = np.array(I['travel'], np.int64)
    ix = {o['id']: i for i, o in enumerate(ops)}
    V = {v['id']: (i, v) for i, v in enumerate(I['vessels'])}
    cl = {t['id']: sorted(c for c in t['closures'] if c[1] > c[0]) for t in I['terminals']}
    R = np.zeros((n, n), np.bool_)
    for p, q in I['precedences']: R[ix[p], ix[q]] = True
    for k in range(n): R[R[:, k].copy()] |= R[k]
    D = np.zeros((n, 12), np.int64)
    P = np.zeros((2, n, 1+int(max(R.sum(0).max(), R.sum(1).max()))), np.int64)
    C = np.zeros((n, 1+max(map(len, cl.values())), 2), np.int64)
    for j, o in enumerate(ops):
        i, v = V[o['vessel']]; t = o['terminal']; d = o['duration']
        a = np.flatnonzero(R[:, j]); b = np.flatnonzero(R[j])
        P[0, j, :len(a)] = a; P[1, j, :len(b)] = b
        if cl[t]: C[j, :len(cl[t])] = cl[t]
        D[j] = (i, t, d, max(o['earliest_start'], v['arrival']+T[0, t]),
                min(o['latest_start'], v['latest_departure']-d-T[t, 0]),
                v['priority']*d, v['priority']*I['departure_weight'], o['containers'],
                v['capacity']-v['through_cargo'], len(a), len(b), len(cl[t]))
    W = np.zeros((n+1, 18), np.int64); H = np.zeros((4, max(len(V), len(T))), np.int64)
    W[0, 17] = np.random.randint(1, 2**30)
    w = float(D[:, 5].mean()+D[:, 6].mean()*len(V)/n)+1e-6
    scale = w*float(D[:, 2].mean())
    cur = np.arange(n, dtype=np.int64); best = cur.copy()
    S = np.array([1e30, 0, 1e30, 1e30, 20*w])
    budget = time_limit_s*min(.95, max(.025, .4*(n/45)**3))
    runs = 4 if n <= 70 else 2 if n <= 110 else 1
    start = 0.
    for r in range(runs+9):
        if r > runs and (S[3] == 0 or start > .85*time_limit_s): break
        if r == runs:
            end = budget; hot = .5
            cur[:] = best; S[:2] = S[2:4]
        else:
            end = budget*.82*(r+1)/runs if r < runs else min(.93*time_limit_s, start+.3*time_limit_s)
            hot = (1.5, 3.)[r % 2]; S[0] = 1e30; S[4] = 20*w
        while True:
            f = min(1., (time.perf_counter()-t0-start)/max(1e-6, end-start))
            run(cur, best, S, D, T, P, C, W, H, R, 40, scale*hot*(.04/hot)**f, w)
            if time.perf_counter()-t0 >= end: break
        start = time.perf_counter()-t0
    timing(best, n, D, T, P, C, W, H)
    return {'operations': [{'id': o['id'], 'start': int(W[j, 0])} for j, o in enumerate(ops)]}

def warmup(instance, tools):
    solve(instance, tools, .1)
