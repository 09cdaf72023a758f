// Names that libc, the runtime or LLVM's assembly language use too.
class main {
    static int errno = 1;
    static int mjrt_heap = 2;

    public static void main(String[] argv) {
        int entry = malloc(3), ptr = main(4), i32 = new printf().printf(5), año = 6, 数 = 7, $ = 8;
        exit(entry + ptr + i32 + año + 数 + $ + errno + mjrt_heap);
        System.out.println(new llvm().memcpy() + new llvm().vtable() + new llvm().vtable + new llvm().length);
        System.out.println(new A_b().c() + new A().b_c());
    }

    static int malloc(int size) { return size * 10; }
    static int main(int argc) { return argc * 100; }
    static void exit(int status) { System.out.println(status); }
}

class printf { int printf; int printf(int write) { return printf = write * 1000; } }
class llvm { int vtable = 1; int length = 20; int memcpy() { return 300; } int vtable() { return 4000; } }
class A_b { String c() { return "first "; } }
class A { String b_c() { return "second"; } }
