class Main {
    public static void main(String[] args) {
        (System.out).println(1);
        ((System.out)).print(new String().length());
        System.out.println(new String() == "");
    }
}
