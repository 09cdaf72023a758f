// javac gives an array element no line of its own, so this fault is on the line where the statement starts.
class Main {
    public static void main(String[] args) {
        int[] cells = new int[2];
        int sum = cells[0]
            + cells[1]
            + cells[2]
            + cells[3];
        System.out.println(sum);
    }
}
