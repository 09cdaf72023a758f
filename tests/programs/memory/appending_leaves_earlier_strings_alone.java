class Main {
    public static void main(String[] args) {
        String text = "";
        String early = "";
        String fork = "";
        int i = 0;
        while (i < 3000) {
            if (i == 12) early = text;
            if (i == 20) fork = text + "!";
            text = text + i % 10; //~ REMARK once a later pass has replaced it
            i = i + 1;
        }
        System.out.println(early + " " + fork + " " + text.length());
    }
}
