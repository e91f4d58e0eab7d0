package com.acme.art;

public class Sprite {}
