class Main {
    public static void main(String[] args) {
        Cell current = new Cell();
        int i = 0;
        while (i < 8) {
            Cell alias = current;
            if (i % 3 == 0) current = new Cell(); //~ NO-REMARK allocation removed
            alias.value = alias.value + 1;
            System.out.println(current.value + " " + (alias == current));
            i = i + 1;
        }
    }
}
class Cell { int value; }
