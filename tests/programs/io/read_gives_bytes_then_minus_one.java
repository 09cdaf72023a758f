class Main {
    public static void main(String[] args) throws Exception {
        int next;
        while ((next = System.in.read()) != -1) System.out.print(next + " ");
        System.out.println(next + " " + System.in.read());
    }
}
