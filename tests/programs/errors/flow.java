class Flow {
    int branch(boolean b) { int n; if (b) n = 1; return n; } //~ ERROR E0601
    int loop(boolean b) { int n; while (b) n = 1; return n; } //~ ERROR E0601
    int either(boolean b) { int n; if (b || (n = 1) > 0) return n; return 0; } //~ ERROR E0601
    int itself() { int n = n + 1; return n; } //~ ERROR E0601
    int once() { int n; return n + n * n; } //~ ERROR E0601
    int broken(boolean b) { int n; while (true) { if (b) break; n = 1; } return n; } //~ ERROR E0601

    void afterReturn() { return; ; ; } //~ ERROR E0602
    void afterLoop() { while (1 < 2) {} afterLoop(); } //~ ERROR E0602
    void inLoop() { while (false) { inLoop(); } } //~ ERROR E0602
    void afterJump(boolean b) { while (b) { continue; b = false; } } //~ ERROR E0602
    void afterBoth(boolean b) { if (b) return; else return; b = true; } //~ ERROR E0602

    int constantIf() { if (true) return 1; } //~ ERROR E0603
    int leaves() { while (true) break; } //~ ERROR E0603
    void stray() { continue; } //~ ERROR E0604
}
