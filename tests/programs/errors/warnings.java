//@ check-only
class Warnings {
    int size;

    void resize(int size) {
        size = size; //~ WARNING W0005
    }

    int method(int unusedParameter) {
        int unused; //~ WARNING W0001
        int onlyWritten = 1; //~ WARNING W0001
        int _deliberate = 1;
        int resultOfCall = method(1);
        onlyWritten = 2;
        System.out.println(1.0 / 0);
        return size % (2 - 2); //~ WARNING W0002
    }
}
