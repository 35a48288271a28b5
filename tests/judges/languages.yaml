# For verifyproblem, which asks for Java 21; Debian 12 has 17.
java:
  compile: 'javac -encoding UTF-8 -sourcepath {path} -d {path} {files}'
