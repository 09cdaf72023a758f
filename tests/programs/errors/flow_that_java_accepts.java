//@ check-only
class Flow {
    int branches(boolean b) { int n; if (b) n = 1; else n = 2; return n; }
    int both(boolean b) { int n; if (b && (n = 1) > 0) return n; return 0; }
    int negated(boolean b) { int n; if (!(b && (n = 1) > 0)) return 0; return n; }
    int broken() { int n; while (true) { n = 1; break; } return n; }
    int never() { int n; if (false) return n; return 0; }
    int endless() { while (1 + 1 == 2) {} }
    void notConstant() { boolean b = true; while (b) {} notConstant(); }
}
