# Exported by evoheur: candidate 19, ok.
# Made by refine from 14.
# From the run psp-none: model-written (claude).
# Problem psp, --tools none.
# Training score 1.05671 at 2 s.

import time
import numpy as np
from numba import njit
from numba.cpython.unsafe.numbers import trailing_zeros, leading_zeros
jit = njit(_nrt=False, error_model="numpy")
INF = 1e18
# V: first berth, eta, lo, hi, tin, tout, D, need, last o, price row
# F: penalty, wait, jit, min in, min out, bound, priced bound, merit
# X: berth, a, b, o, teams; G: H, rin, rout, eps, J, K, useful gap; E: cost, price

@jit
def team(z, t, L, tl, need, th, ph, nz, G, U, Q, PR, w, f, TM, TS):
    H = G[0]; g = G[6]; n = 0; TS[z, t, 0] = INF
    for x in range(U.shape[0]):
        m = ((1 << min(32, G[5]-32*x))-1) & ~w[0, x]
        for u in range(t, t+L): m &= ~U[x, u]
        while m:
            w[1, n] = 32*x+trailing_zeros(m); n += 1; m &= m-1
    r = 0.
    for p in range(max(0, n-H), n): r += Q[0, w[1, p]]
    if r < need: return
    pr = PR[0, t+L]-PR[0, t]
    for q in range(n):
        k = w[1, q]; x = k >> 5; m = 1 << (k & 31); a = t; b = t+L
        while a > 0 and t-a < g and (U[x, a-1] & m) == 0: a -= 1
        while b < U.shape[1] and b-t-L < g and (U[x, b] & m) == 0: b += 1
        gap = (PR[0, t]-PR[0, a])*(.5 if t-a == g else 1.)+(PR[0, b]-PR[0, t+L])*(.5 if b-t-L == g else 1.)
        v = (Q[1, k]*tl+Q[0, k]*(th*pr+ph*gap))/max(Q[0, k], 1e-9)
        if nz > 0: v *= 1+nz*np.random.random()
        p = q
        while p > 0 and f[p-1] > v:
            f[p] = f[p-1]; w[2, p] = w[2, p-1]; p -= 1
        f[p] = v; w[2, p] = k
    m = 0
    for p in range(n-1, -1, -1):
        m = max(m, int(Q[0, w[2, p]])); w[3, p] = m
    best = INF; c = 0.; r = float(need); d = 0; p = 0
    for it in range(4000):
        if it > 150 and L > 0 and best < INF: break
        if p >= n or r > (H-d)*w[3, p] or c+r*f[p] >= best:
            if d == 0: break
            d -= 1; p = w[4, d]; P = Q[0, w[2, p]]; c -= f[p]*P; r += P
        else:
            P = Q[0, w[2, p]]
            if P >= r:
                if c+f[p]*P < best:
                    best = c+f[p]*P
                    for x in range(H): TM[z, t, x] = w[2, w[4, x]] if x < d else -1
                    TM[z, t, d] = w[2, p]
            elif d+1 < H:
                w[4, d] = p; d += 1; c += f[p]*P; r -= P
        p += 1
    if best >= INF: return
    c = 0.; r = 0.
    for x in range(H):
        k = TM[z, t, x]
        if k >= 0: c += Q[1, k]*tl; r += Q[0, k]*pr
    TS[z, t, 0] = best; TS[z, t, 1] = c; TS[z, t, 2] = r

@jit
def fits(t, L, need, G, U, Q):
    h = G[0]; r = 0.
    for x in range(U.shape[0]-1, -1, -1):
        m = (1 << min(32, G[5]-32*x))-1
        for u in range(t, t+L): m &= ~U[x, u]
        while m:
            k = 63-leading_zeros(m); m ^= 1 << k
            r += Q[0, 32*x+k]; h -= 1
            if r >= need: return True
            if h == 0: return False
    return False

@jit
def put(i, on, X, V, G, U, B, O):
    j = X[i, 0]; H = G[0]
    if j < 0: return
    for t in range(X[i, 2], X[i, 2]+V[i, 6]):
        B[j >> 5, t] ^= 1 << (j & 31); O[G[5]+j, t] = on*(2*i+2)
    for z in range(2):
        a = X[i, 1+2*z]
        for x in range(H):
            k = X[i, 4+z*H+x]
            if k < 0: break
            for t in range(a, a+V[i, 4+z]+G[1+z]):
                U[k >> 5, t] ^= 1 << (k & 31); O[k, t] = on*(2*i+2+z)

@jit
def swap(tug, temp, rho, E, X, V, G, M, O, Q, PR):
    H = G[0]; n = G[5] if tug else G[4]; off = 0 if tug else G[5]; Z = O.shape[1]
    p = int(np.random.random()*n); q = p+1+int(np.random.random()**2*n*.5)
    if q >= n: return
    A = p+off; B = q+off; l = int(np.random.random()*Z); r = l+1
    while l > 0 and ((O[A, l] > 0 and O[A, l] == O[A, l-1]) or (O[B, l] > 0 and O[B, l] == O[B, l-1])): l -= 1
    while r < Z and ((O[A, r] > 0 and O[A, r] == O[A, r-1]) or (O[B, r] > 0 and O[B, r] == O[B, r-1])): r += 1
    d = 0.
    for go in range(2):
        for s in range(2):
            k = p if s else q; k2 = p+q-k
            for t in range(l, r):
                v = O[k+off, t]
                if v == 0 or v == O[k2+off, t] or (t > l and v == O[k+off, t-1]): continue
                i = (v >> 1)-1; z = v & 1
                if not tug:
                    if k2 < V[i, 0]: return
                    if go: X[i, 0] = k2
                    continue
                P = Q[0, k2]-Q[0, k]; dc = (Q[1, k2]-Q[1, k])*V[i, 4+z]
                dp = P*(PR[0, t+V[i, 4+z]+G[1+z]]-PR[0, t]); d += dc+rho*dp
                for x in range(4+z*H, 4+z*H+H):
                    if X[i, x] >= 0: P += Q[0, X[i, x]]
                    if go and X[i, x] == k: X[i, x] = k2
                if go: E[i, 0] += dc; E[i, 1] += dp
                elif P < V[i, 7]: return
        if go == 0 and d > 0 and d > -.5*temp*np.log(np.random.random()+1e-300): return
    for t in range(l, r):
        a = O[A, t]; b = O[B, t]; O[A, t] = b; O[B, t] = a
        if (a > 0) != (b > 0):
            M[p >> 5, t] ^= 1 << (p & 31); M[q >> 5, t] ^= 1 << (q & 31)

@jit
def insert(i, cap, rho, th, ph, nz, E, X, V, F, G, U, B, O, Q, C, PR, w, f, TM, TS):
    H = G[0]; eps = G[3]; J = G[4]; row = V[i, 9]
    e = V[i, 1]; lo = V[i, 2]; hi = V[i, 3]; ti = V[i, 4]; to = V[i, 5]; D = V[i, 6]
    need = V[i, 7]; j0 = V[i, 0]; Li = ti+G[1]; Lo = to+G[2]
    cap = min(cap, F[i, 0]); best = INF; E[i, 0] = F[i, 0]; E[i, 1] = 0.
    for t in range(lo+ti, min(hi+ti+D+2*eps, V[i, 8])+1):
        TS[1, t, 0] = -1.; w[5, t] = -1
    for q in range(2*max(e-lo, hi-e)+1):
        dv = (q+1) >> 1; a = e+dv if q & 1 else e-dv
        if a < lo or a > hi: continue
        if F[i, 5]+F[i, 2]*dv >= min(cap, best): break
        TS[0, a, 0] = -1.; pi = need*(PR[0, a+Li]-PR[0, a])
        base = F[i, 5]+F[i, 2]*dv
        if base+rho*pi >= cap or base+th*pi >= best: continue
        if not fits(a, Li, need, G, U, Q): continue
        ns = nz*F[i, 5]*np.random.random() if nz > 0 else 0.
        for b in range(a+ti, min(a+ti+eps, V[i, 8]-D)+1):
            if TS[0, a, 0] >= INF: break
            if w[5, b] == 0: continue
            pb = PR[row, b+D]-PR[row, b]; lb = base+F[i, 1]*(b-a-ti)
            if lb+rho*(pi+pb) >= cap or lb+ns+th*(pi+pb) >= best: continue
            for o in range(b+D, min(b+D+eps, V[i, 8])+1):
                if TS[1, o, 0] >= INF: continue
                c = F[i, 2]*dv+F[i, 1]*(o+to-a); po = need*(PR[0, o+Lo]-PR[0, o]); s = c+ns+th*pb
                if c+F[i, 3]+F[i, 4]+rho*(pi+pb+po) >= cap: continue
                so = max(TS[1, o, 0], F[i, 4]+th*po)
                if s+F[i, 3]+th*pi+so >= best: continue
                if w[5, b] < 0:
                    w[5, b] = 0
                    for x in range(j0 >> 5, B.shape[0]):
                        m = (1 << min(32, J-32*x))-1
                        if x == j0 >> 5: m &= ~((1 << (j0 & 31))-1)
                        for t in range(b, b+D): m &= ~B[x, t]
                        if m: w[5, b] = 1
                if w[5, b] == 0: break
                if TS[1, o, 0] == -1.:
                    if not fits(o, Lo, need, G, U, Q):
                        TS[1, o, 0] = INF
                        continue
                    TS[1, o, 0] = -2.
                if TS[0, a, 0] < 0: team(0, a, Li, ti, need, th, ph, nz, G, U, Q, PR, w, f, TM, TS)
                if TS[0, a, 0] >= INF: break
                s += TS[0, a, 0]
                if s+so >= best: continue
                if c+TS[0, a, 1]+F[i, 4]+rho*(pb+TS[0, a, 2]+po) >= cap: continue
                z = 2 if o < a+Li else 1
                if z == 2:
                    for x in range(H):
                        k = TM[0, a, x]
                        if k >= 0: w[0, k >> 5] |= 1 << (k & 31)
                if z == 2 or TS[1, o, 0] < 0:
                    team(z, o, Lo, to, need, th, ph, nz, G, U, Q, PR, w, f, TM, TS)
                    for x in range(U.shape[0]): w[0, x] = 0
                s += TS[z, o, 0]; c += TS[0, a, 1]+TS[z, o, 1]; p = pb+TS[0, a, 2]+TS[z, o, 2]
                if s < best and c+rho*p < cap:
                    best = s; E[i, 0] = c; E[i, 1] = p; X[i, 1] = a; X[i, 2] = b; X[i, 3] = o
                    for x in range(H):
                        X[i, 4+x] = TM[0, a, x]; X[i, 4+H+x] = TM[z, o, x]
    if best < INF:
        b = X[i, 2]; bs = INF; cw = 2. if np.random.random() < .3 else 10.
        for j in range(j0, J):
            k = G[5]+j; sc = cw*C[j]; t = b; l = 0; r = 0
            if sc > bs: break
            while t < b+D and O[k, t] == 0: t += 1
            if t < b+D: continue
            while l < 12 and b-l > 0 and O[k, b-l-1] == 0: l += 1
            while r < 12 and t+r < O.shape[1] and O[k, t+r] == 0: r += 1
            sc += min(l, r)+.3*max(l, r)+2*np.random.random()
            if sc < bs: bs = sc; X[i, 0] = j
        put(i, 1, X, V, G, U, B, O)

@njit
def prices(V, F, G, PR, cap, sc):
    R = len(PR); Z = PR.shape[1]-1; lam = np.zeros((R, Z))
    for it in range(200):
        use = np.zeros((R, Z))
        for i in range(len(V)):
            if F[i, 5] >= F[i, 0]: continue
            ti = V[i, 4]; D = V[i, 6]; Li = ti+G[1]; Lo = V[i, 5]+G[2]; r = V[i, 9]; eps = min(G[3], 4)
            best = INF; A = 0; B = 0; O = 0
            for a in range(V[i, 2], V[i, 3]+1):
                c = F[i, 5]+F[i, 2]*abs(a-V[i, 1])+V[i, 7]*(PR[0, a+Li]-PR[0, a])
                for b in range(a+ti, min(a+ti+eps, V[i, 8]-D)+1):
                    cb = c+PR[r, b+D]-PR[r, b]
                    if cb >= best: continue
                    for o in range(b+D, min(b+D+eps, V[i, 8])+1):
                        v = cb+F[i, 1]*(o-a-ti-D)+V[i, 7]*(PR[0, o+Lo]-PR[0, o])
                        if v < best: best = v; A = a; B = b; O = o
            F[i, 6] = best; F[i, 7] = min(3., (F[i, 0]-F[i, 5])/(best-F[i, 5]+1e-9))
            y = min(1., max(0., .5+8*(F[i, 7]-1)))
            for t in range(A, A+Li): use[0, t] += y*V[i, 7]
            for t in range(O, O+Lo): use[0, t] += y*V[i, 7]
            for q in range(1, r+1):
                for t in range(B, B+D): use[q, t] += y
        if it == 199: break
        for r in range(R):
            st = .2*.982**it*sc[min(r, 1)]
            for t in range(Z):
                lam[r, t] = max(0., lam[r, t]+st*min(1.5, use[r, t]/cap[r]-1))
                PR[r, t+1] = PR[r, t]+lam[r, t]
        for r in range(2, R):
            for t in range(Z+1): PR[r, t] += PR[r-1, t]

@njit
def run(its, temp, rho, N, Y, E, X, V, F, G, U, B, O, Q, C, PR, w, f, TM, TS):
    n = len(X); R = np.random.random; W = X.shape[1]
    L = np.zeros(64, np.int64); ks = np.zeros(64); old = np.zeros((64, 3))
    for it in range(its):
        for q in range(6): swap(q < 4, temp, rho, E, X, V, G, U if q < 4 else B, O, Q, PR)
        s = int(R()*n); mode = int(R()*4); k = 1+int((.2+R())*R()*7)
        if F[s, 5] >= F[s, 0] or (X[s, 0] < 0 and R() > .05+F[s, 7]**4): continue
        un = 1+int(R()*4); pr = .25+.75*R(); m = 0; om = R(); first = R() < (.7 if X[s, 0] < 0 else .1)
        j1 = V[s, 0]+int(R()*(G[4]-V[s, 0])); j2 = int(R()*G[4]); j3 = X[s, 0]
        for q in range(-1, N.shape[2]):
            i = s if q < 0 else N[mode % 3, s, q]
            if q >= 0:
                if i == s or F[i, 5] >= F[i, 0]: continue
                j = X[i, 0]
                if j < 0:
                    if un == 0 or R() > min(.8, .04+.7*F[i, 7]**4): continue
                    un -= 1
                else:
                    if k == 0:
                        if un == 0 or q > 40: break
                        continue
                    if mode == 3:
                        if j != j1 and j != j2 and j != j3: continue
                    elif R() > pr: continue
                    k -= 1
            if om < .2: v = R()
            elif om < .55: v = F[i, 7]*(1+.6*R())
            elif om < .75: v = F[i, 0]*(.6+R())
            elif om < .9: v = V[i, 7]*(.6+R())
            else: v = -V[i, 1]-5*R()
            if q < 0 and first: v = INF
            p = m; m += 1
            while p > 0 and ks[p-1] < v:
                ks[p] = ks[p-1]; L[p] = L[p-1]; p -= 1
            ks[p] = v; L[p] = i
        slack = -temp*np.log(R()+1e-300)+1e-7
        for p in range(m):
            i = L[p]; old[p, 0] = E[i, 0]; old[p, 1] = E[i, 1]
            old[p, 2] = min(F[i, 0], F[i, 5]+rho*(F[i, 6]-F[i, 5]))
            if X[i, 0] >= 0:
                # expect part of the present excess over the bound to remain
                old[p, 2] += .3*max(0., min(F[i, 0], E[i, 0]+rho*E[i, 1])-old[p, 2])
            slack += E[i, 0]+rho*E[i, 1]-old[p, 2]
            for x in range(W): Y[i, x] = X[i, x]
            put(i, 0, X, V, G, U, B, O); X[i, 0] = -1
        th = rho+(1.1-rho)*R(); ph = .8*th*R(); nz = .25*R() if R() < .4 else 0.
        for p in range(m):
            i = L[p]; slack += old[p, 2]; z = 1. if p < m-1 else 0.
            insert(i, slack, rho, rho+z*(th-rho), ph*z, nz*z, E, X, V, F, G, U, B, O, Q, C, PR, w, f, TM, TS)
            slack -= E[i, 0]+rho*E[i, 1]
            if p == 0 and first and X[i, 0] < 0 and Y[i, 0] < 0: slack = -1.
            if slack < 0: break
        if slack < 0:
            for p in range(m): put(L[p], 0, X, V, G, U, B, O)
            for p in range(m):
                i = L[p]; E[i, 0] = old[p, 0]; E[i, 1] = old[p, 1]
                for x in range(W): X[i, x] = Y[i, x]
                put(i, 1, X, V, G, U, B, O)

def solve(instance, tools, time_limit_s, warm=False):
    t0 = time.time(); I = instance
    g = lambda k: np.array(I["vessel_"+k])
    n, J, K, T = I["vessel_num"], I["berth_num"], I["tugboat_num"], I["time_periods"]
    H = min(K, I["max_tugboats_per_service"]); w1, w2, w3, w4 = I["objective_weights"]
    A = {i: None for i in range(n)}; IN = {i: [] for i in A}; OUT = {i: [] for i in A}
    sol = {"vessel_assignments": A, "inbound_tugboats": IN, "outbound_tugboats": OUT}
    if min(n, J, H) == 0: return sol
    C = np.array(I["berth_capacities"]); bo = np.argsort(C); C = C[bo]
    P = np.array(I["tugboat_horsepower"], float); ko = np.argsort(P)
    Q = np.array([P[ko], np.array(I["tugboat_costs"])[ko]*w4+1e-9])
    e, ti, to, D = g("etas"), g("inbound_service_times"), g("outbound_service_times"), g("durations")
    st = int(I["horizon_rule"] == "start"); last = T-to*(1-st); al = g("priority_weights")
    j0 = np.searchsorted(C, g("sizes")); js, row = np.unique(j0, return_inverse=True)
    V = np.array([j0, e, np.maximum(st, e-g("early_limits")), np.minimum(e+g("late_limits"), last-D-ti),
                  ti, to, D, np.maximum(1, g("horsepower_requirements")), last, row+1], np.int64).T.copy()
    F = np.zeros((n, 8)); F[:, 0] = al*w1*I["penalty_parameter"]
    F[:, 1] = al*w2*g("waiting_costs"); F[:, 2] = al*w3*g("jit_costs")
    ri, ro = I["inbound_preparation_time"], I["outbound_preparation_time"]
    G = np.array([H, ri, ro, I["time_constraint_tolerance"], J, K,
                  max(2, np.sort(np.r_[ti+ri, to+ro])[n//2])], np.int64)
    Z = int(T+to.max()+ri+ro+2); d = e+ti+D; M = min(n, 120)
    z = lambda *s: np.zeros(s, np.int64)
    N = z(3, n, M)
    for i in range(n):
        de, df = abs(e-e[i]), abs(d-d[i]); cr = np.minimum(abs(e-d[i]), abs(d-e[i]))
        ds = np.array([de+df, np.minimum(de, abs(d-e[i])), np.minimum(np.minimum(de, df), cr)])
        N[:, i] = np.argsort(ds+3*np.random.rand(3, n), axis=1)[:, :M]
    X = z(n, 4+2*H)-1; Y = X.copy(); E = np.zeros((n, 2)); E[:, 0] = F[:, 0]
    U = z((K+31)//32, Z); PR = np.zeros((len(js)+1, Z+1))
    tail = (PR, z(6, max(Z, K)+2), np.zeros(K+1), z(3, Z, H), np.zeros((3, Z, 3))); TS = tail[4]
    for i in range(n):
        team(0, 0, 0, 1, int(V[i, 7]), 0., 0., 0., G, U, Q, *tail); c = TS[0, 0, 0]
        F[i, 3] = c*ti[i]; F[i, 4] = c*to[i]
        F[i, 5] = F[i, 3]+F[i, 4]+F[i, 1]*(ti[i]+to[i]+D[i])
        if c >= INF or V[i, 2] > V[i, 3] or j0[i] >= J: F[i, 5] = INF
    ok = F[:, 5] < F[:, 0]
    gain = (F[:, 0]-F[:, 5])[ok].mean() if ok.any() else 1.
    prices(V, F, G, PR, np.r_[.9*P.sum(), .97*(J-js)]+1e-9,
           np.array([gain/(V[:, 7]*(ti+to+ri+ro+1.)).mean(), .6*gain/(D.mean()+1)]))
    args = (E, X, V, F, G, U, z((J+31)//32, Z), z(K+J, Z), Q,
            np.unique(C, return_inverse=True)[1].astype(np.int64))+tail
    for i in np.argsort(-F[:, 7]).tolist():
        if ok[i] or warm: insert(i, INF, 0., 1., .4, 0., *args)
    run(1, 1e-9, 0., N, Y, *args)
    best = E[:, 0].sum(); BX = X.copy(); sv = X[:, 0] >= 0
    if sv.any():
        avg = E[sv, 0].mean()+1e-9
        hot = max(.05*avg, min(.06, (ok & ~sv).mean())*gain); cold = max(.004*avg, hot/15)
        share = min(.9, max(.45, .25+n/550))
        t1 = time.time(); span = max(1e-6, t0+share*time_limit_s-t1)
        while True:
            u = (time.time()-t1)/span
            if u >= 1: break
            run(100, float(hot*(cold/hot)**u*(.1 if u > .96 else 1)), .6*max(0., min(1., (.9-u)*1.7)), N, Y, *args)
            v = E[:, 0].sum()
            if v < best: best = v; BX = X.copy()
    for i, r in enumerate(BX.tolist()):
        if r[0] >= 0:
            A[i] = [int(bo[r[0]]), r[2]]
            IN[i] = [[int(ko[k]), r[1]] for k in r[4:4+H] if k >= 0]
            OUT[i] = [[int(ko[k]), r[3]] for k in r[4+H:] if k >= 0]
    return sol

def warmup(instance, tools):
    solve(instance, tools, .05, True)
